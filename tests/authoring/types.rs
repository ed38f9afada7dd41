//! The types and constraints of EXPRESS that few modules use.

use steparm::prelude::*;
use steparm::{Binary, Level, Logical};

use crate::support::{model, records};

pub mod mim {
    use steparm::prelude::*;
    use steparm::{Binary, Logical};

    #[mim_enumeration(extensible)]
    pub enum weave {
        plain,
    }

    #[mim_enumeration(based_on = weave)]
    pub enum fancy_weave {
        twill,
    }

    #[mim_entity]
    pub struct cloth {
        pub washable: Logical,
        pub pattern: Binary,
        #[list(0.., unique)]
        pub widths: Vec<i64>,
        pub make: weave,
        pub finish: String,
    }

    #[mim_type]
    pub struct bundle(#[list(0..)] pub Vec<parcel>);

    #[mim_type]
    pub struct yard(pub f64);

    #[mim_select]
    pub enum parcel {
        yard(yard),
        bundle(bundle),
    }

    #[mim_entity]
    pub struct bale {
        pub content: parcel,
    }

    #[mim_entity]
    pub struct thread {
        pub name: String,
    }

    #[mim_entity(subtype_of(thread))]
    pub struct dyed_thread {
        pub dye: String,
    }
}

#[enumeration(extensible)]
#[derive(Clone, Debug, PartialEq)]
pub enum Weave {
    Plain,
}

#[enumeration(based_on = Weave)]
pub enum FancyWeave {
    Twill,
}

#[enumeration]
#[derive(Clone, Debug, PartialEq)]
pub enum Finish {
    Raw,
    StoneWashed,
}

#[arm_entity]
#[mapping(cloth)]
#[derive(Clone, Debug, PartialEq)]
pub struct Cloth {
    #[mapping(cloth.washable)]
    pub washable: Logical,
    #[mapping(cloth.pattern)]
    pub pattern: Binary,
    #[list(0.., unique)]
    #[mapping(cloth.widths[i])]
    pub widths: Vec<i64>,
    #[mapping(cloth.make)]
    pub make: Weave,
    #[mapping(cloth.finish)]
    pub finish: Finish,
}

#[arm_entity]
#[mapping(thread)]
pub struct Thread {
    #[mapping(thread.name)]
    pub name: String,
}

#[arm_entity(subtype_of(Thread))]
#[mapping(dyed_thread)]
pub struct DyedThread {
    pub name: String,
    #[mapping(dyed_thread.dye)]
    pub dye: String,
}

#[derived(DyedThread, express = "dye")]
fn name(this: Subject<'_, DyedThread>) -> String {
    this.dye.clone()
}

#[arm_entity(unmapped)]
pub struct Loom {}

#[arm_entity(unmapped, subtype_of(Loom))]
pub struct HandLoom {}

subtype_constraint!(looms for Loom: total_over(HandLoom));

fn denim() -> Cloth {
    Cloth {
        washable: Logical::Unknown,
        pattern: Binary(vec![true, false, true]),
        widths: vec![90, 60],
        make: Weave::Other("twill".into()),
        finish: Finish::StoneWashed,
    }
}

#[test]
fn they_are_written_and_read_as_part_21_has_them() {
    let record = r#"#1=CLOTH(.U.,"15",(90,60),.TWILL.,'stone washed');"#;
    let (mut written, read) = (model(""), model(record));
    written.insert(denim()).unwrap();
    assert_eq!(records(&written), [record]);
    assert_eq!(
        read.get(read.refs::<Cloth>().next().unwrap()).unwrap(),
        denim()
    );
    assert_eq!(read.validate().findings(), []);
}

#[test]
fn a_unique_list_takes_no_repeat_and_an_enumeration_no_stranger() {
    let refusal = |cloth| model("").insert(cloth).unwrap_err();
    assert_eq!(
        refusal(Cloth {
            widths: vec![1, 2, 1],
            ..denim()
        })
        .rule(),
        Some("set_repeat")
    );
    let error = refusal(Cloth {
        make: Weave::Other("satin".into()),
        ..denim()
    });
    assert!(error.to_string().contains("satin"), "{error}");
}

#[test]
fn a_select_recurses_through_an_aggregate() {
    let has_errors = |last| {
        model(&format!("#1=BALE(BUNDLE((YARD(1.),BUNDLE(({last})))));"))
            .validate()
            .has_errors()
    };
    assert_eq!(
        [has_errors("YARD(2.)"), has_errors("YARD('two')")],
        [false, true]
    );
}

#[test]
fn an_inherited_attribute_reads_as_the_subtype_derives_it() {
    let mut model = model("#1=DYED_THREAD('stale','woad');");
    let thread = model.refs::<Thread>().next().unwrap();
    assert_eq!(model.get(thread).unwrap().name, "woad");
    let dyed = |name: &str| DyedThread {
        name: name.into(),
        dye: "madder".into(),
    };
    assert!(model.insert(dyed("WRONG")).is_err());
    let inserted = model.insert(dyed("")).unwrap();
    assert_eq!(model.get(inserted).unwrap().name, "madder");
}

#[test]
fn a_total_supertype_is_always_one_of_its_subtypes() {
    let mut model = Model::with_level(Level::Arm);
    model.insert(HandLoom {}).unwrap();
    let error = model.insert(Loom {}).unwrap_err();
    assert!(error.to_string().contains("Hand_loom"), "{error}");
}

#[test]
fn an_entity_with_no_mapping_is_refused_in_a_mim_file() {
    assert_eq!(
        model("").insert(HandLoom {}).unwrap_err().kind(),
        ErrorKind::Unmappable
    );
}
