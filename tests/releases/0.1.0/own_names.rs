//! A program written against steparm 0.1.0 that declares, under the standard's names, entities which
//! that release lacked. Later releases ship modules of those names.

use steparm::prelude::*;
use steparm::product_view_definition::ProductViewDefinition;
use steparm::{Level, Registry};

module! { name = "approval", imports(steparm::product_view_definition, steparm::certification) }

/// The records.
pub mod mim {
    use steparm::prelude::*;

    pub use steparm::resources::*;

    /// How far an approval has come.
    #[mim_entity]
    pub struct approval_status {
        pub name: String,
    }

    /// An approval.
    #[mim_entity]
    pub struct approval {
        pub status: Ref<approval_status>,
        pub level: String,
    }

    /// Gives an approval to the items that a subtype lists.
    #[mim_entity(abstract)]
    pub struct approval_assignment {
        pub assigned_approval: Ref<approval>,
    }

    /// What can be approved.
    #[mim_select]
    pub enum approval_item {
        product_definition(Ref<product_definition>),
    }

    /// An approval with its items.
    #[mim_entity(subtype_of(approval_assignment))]
    pub struct applied_approval_assignment {
        #[set(1..)]
        pub items: Vec<approval_item>,
    }

    /// The use of one view by another.
    #[mim_entity(subtype_of(product_definition_relationship))]
    pub struct product_definition_usage;

    /// A component in an assembly.
    #[mim_entity(subtype_of(product_definition_usage))]
    pub struct assembly_component_usage {
        pub reference_designator: Option<String>,
    }

    /// A component in its parent.
    #[mim_entity(subtype_of(assembly_component_usage))]
    pub struct next_assembly_usage_occurrence;

    /// A kind of property.
    #[mim_entity]
    pub struct general_property {
        pub id: String,
        pub name: String,
        pub description: Option<String>,
    }
}

/// An approval, with other attributes than the standard's.
#[arm_entity]
#[mapping(approval)]
#[derive(Clone, Debug, PartialEq)]
pub struct Approval {
    /// How far it has come.
    #[mapping(approval.status -> approval_status approval_status.name)]
    pub state: String,
    /// What it is for.
    #[mapping(approval.level)]
    pub level: String,
}

/// Another name for the records of the standard's Approval_assignment.
#[arm_entity]
#[mapping(applied_approval_assignment <= approval_assignment)]
#[derive(Clone, Debug, PartialEq)]
pub struct SignOff {
    /// The approval.
    #[mapping(approval_assignment.assigned_approval -> approval)]
    pub approval: Ref<Approval>,
    /// What is approved.
    #[set(1..)]
    #[mapping(applied_approval_assignment.items[i] -> approval_item = product_definition)]
    pub views: Vec<Ref<ProductViewDefinition>>,
}

/// A component in its parent, with none of the standard's supertypes.
#[arm_entity]
#[mapping(next_assembly_usage_occurrence)]
#[derive(Clone, Debug, PartialEq)]
pub struct NextAssemblyUsage {
    /// What it is called.
    #[mapping(product_definition_relationship.name)]
    pub name: String,
    /// The assembly.
    #[mapping(product_definition_relationship.relating_product_definition -> product_definition)]
    pub parent: Ref<ProductViewDefinition>,
    /// The component.
    #[mapping(product_definition_relationship.related_product_definition -> product_definition)]
    pub child: Ref<ProductViewDefinition>,
}

/// Another name for the records of the standard's Independent_property.
#[arm_entity]
#[mapping(general_property)]
#[derive(Clone, Debug, PartialEq)]
pub struct Quality {
    /// What it is called.
    #[mapping(general_property.name)]
    pub name: String,
}

/// A method under a name that a later release may want too.
trait Approvals {
    fn approvals(&self) -> usize;
}

impl Approvals for Model {
    fn approvals(&self) -> usize {
        self.refs::<Approval>().count()
    }
}

const FILE: &str = "ISO-10303-21;HEADER;FILE_DESCRIPTION((''),'2;1');
FILE_NAME('','',(''),(''),'','','');FILE_SCHEMA(('AUTOMOTIVE_DESIGN'));ENDSEC;DATA;
#1=APPLICATION_CONTEXT('design');
#2=PRODUCT_CONTEXT('',#1,'mechanical');
#3=PRODUCT_DEFINITION_CONTEXT('part definition',#1,'design');
#4=PRODUCT('TOP','Top','',(#2));
#5=PRODUCT_DEFINITION_FORMATION('A','',#4);
#6=PRODUCT_DEFINITION('design','',#5,#3);
#7=PRODUCT('PIN','Pin','',(#2));
#8=PRODUCT_DEFINITION_FORMATION('A','',#7);
#9=PRODUCT_DEFINITION('design','',#8,#3);
#10=NEXT_ASSEMBLY_USAGE_OCCURRENCE('1','R1','',#6,#9,$);
#11=APPROVAL_STATUS('approved');
#12=APPROVAL(#11,'release');
#13=APPLIED_APPROVAL_ASSIGNMENT(#12,(#9));
#14=GENERAL_PROPERTY('','finish',$);
ENDSEC;END-ISO-10303-21;";

#[test]
fn the_modules_compose() {
    Registry::linked().assert_sound();
}

#[test]
fn its_own_types_are_read() -> Result<(), Error> {
    let model = Model::parse(FILE)?;
    let types = ["#10", "#12", "#13", "#14"].map(|number| {
        let object = model.resolve(number).unwrap();
        assert_eq!(object.to_string(), number);
        model.type_name(object).unwrap()
    });
    assert_eq!(
        types,
        ["Next_assembly_usage", "Approval", "Sign_off", "Quality"]
    );
    let sign_off = model.get(model.refs::<SignOff>().next().unwrap())?;
    assert_eq!(model.get(sign_off.approval)?.state, "approved");
    let usage = model.get(model.refs::<NextAssemblyUsage>().next().unwrap())?;
    assert_eq!((&*usage.name, usage.child), ("R1", sign_off.views[0]));
    assert_eq!(model.approvals(), 1);
    assert_eq!(model.refs_named("approval")?.len(), 1);
    assert!(!model.validate().has_errors());
    Ok(())
}

#[test]
fn its_own_types_are_written_and_removed() -> Result<(), Error> {
    let mut model = Model::parse(FILE)?;
    let views: Vec<_> = model.refs::<ProductViewDefinition>().collect();
    let pending = Approval {
        state: "pending".into(),
        level: "prototype".into(),
    };
    let approval = model.insert(pending.clone())?;
    let sign_off = model.insert(SignOff {
        approval,
        views: views.clone(),
    })?;
    let usage = model.insert(NextAssemblyUsage {
        name: "R2".into(),
        parent: views[0],
        child: views[1],
    })?;
    let quality = model.insert(Quality {
        name: "hardness".into(),
    })?;
    model.update(usage, |usage| usage.name = "R3".into())?;

    let saved = Model::parse(model.to_bytes())?;
    assert_eq!(
        saved.get(saved.refs::<Approval>().last().unwrap())?,
        pending
    );
    let last = saved.refs::<NextAssemblyUsage>().last().unwrap();
    assert_eq!(saved.get(last)?.name, "R3");
    assert_eq!(saved.convert(Level::Arm)?.model.approvals(), 2);

    model.remove(quality)?;
    model.remove(usage)?;
    model.remove(sign_off)?;
    model.remove(approval)?;
    assert_eq!(model.to_bytes(), FILE.as_bytes());
    Ok(())
}
