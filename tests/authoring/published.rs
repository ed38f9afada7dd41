//! Paths through the published MIM, of which nothing is declared here but one mistake.

use steparm::prelude::*;
use steparm::{ProblemKind, Registry};

use crate::support::{model, records};

pub mod mim {
    use steparm::prelude::*;

    /// The published entity has `id` first.
    #[mim_entity]
    pub struct contract_relationship {
        pub name: String,
        pub id: String,
        pub description: Option<String>,
        pub relating_contract: Ref<contract>,
        pub related_contract: Ref<contract>,
    }

    use_published! { pub contract }
}

#[arm_entity]
#[mapping(action_method)]
#[derive(Debug, PartialEq)]
pub struct Method {
    #[mapping(action_method.name)]
    pub name: String,
}

#[arm_entity(subtype_of(Method))]
#[mapping(/SUPERTYPE(Method)/ {action_method.purpose = "repair"})]
pub struct Repair {
    pub name: String,
}

#[arm_entity(subtype_of(Method))]
#[mapping(/SUPERTYPE(Method)/ {action_method.purpose = "test"})]
pub struct Trial {
    pub name: String,
}

#[arm_entity]
#[mapping(action {action.chosen_method -> (/SUBTYPE(Repair)/) (/MAPPING_OF(Trial)/)})]
#[derive(Debug, PartialEq)]
pub struct Job {
    #[mapping(action.id)]
    pub id: Option<String>,
    #[mapping(action.chosen_method -> action_method)]
    pub method: Ref<Method>,
}

#[arm_entity]
#[mapping(dated_effectivity)]
#[derive(Debug, PartialEq)]
pub struct Period {
    #[mapping(
        dated_effectivity.effectivity_start_date -> date_time_or_event_occurrence = event_occurrence
        event_occurrence.name
    )]
    pub start: String,
}

file_rule!(one_contract, WR1, |model| {
    let others = model.instances::<mim::contract>().skip(1);
    others
        .map(|it| (it, "it is not the first".to_owned()))
        .collect()
});

const METHODS: &str = "#1=ACTION_METHOD('a',$,'','repair');\n#2=ACTION_METHOD('b',$,'','test');\n#3=ACTION_METHOD('c',$,'','other');";

#[test]
fn a_derived_attribute_is_read_and_written_through_the_record_that_holds_it() {
    let mut model = model(METHODS);
    let method = model.refs::<Method>().next().unwrap();
    let job = || Job {
        id: Some("J-1".into()),
        method,
    };
    let inserted = model.insert(job()).unwrap();
    assert_eq!(
        records(&model)[3..],
        ["#4=ACTION('',$,#1);", "#5=ID_ATTRIBUTE('J-1',#4);"]
    );
    assert_eq!(model.get(inserted).unwrap(), job());
    model.update(inserted, |job| job.id = None).unwrap();
    assert_eq!(records(&model)[3..], ["#4=ACTION('',$,#1);"]);
}

#[test]
fn another_entity_s_mapping_stands_for_its_constraints() {
    let model = model(&format!(
        "{METHODS} #4=ACTION('',$,#1); #5=ACTION('',$,#2); #6=ACTION('',$,#3);"
    ));
    assert_eq!(
        Vec::from_iter(model.refs::<Job>().map(|it| it.to_string())),
        ["#4", "#5"]
    );
}

#[test]
fn a_rule_of_the_whole_file_names_each_instance_at_fault() {
    let model = model("#1=CONTRACT_TYPE('t'); #2=CONTRACT('a','',#1); #3=CONTRACT('b','',#1);");
    let report = model.validate();
    let found = report
        .findings()
        .iter()
        .map(|it| (it.rule(), it.reference()));
    assert_eq!(
        Vec::from_iter(found),
        [("one_contract.WR1", model.resolve("#3").ok())]
    );
}

#[test]
fn a_published_entity_that_is_typed_again_in_another_order_is_a_problem() {
    let mut problems = Registry::linked().problems().iter();
    let problem = problems
        .find(|it| it.kind() == ProblemKind::UnlikePublished)
        .unwrap()
        .to_string();
    assert!(
        problem.contains("contract_relationship") && problem.contains("another order"),
        "{problem}"
    );
}

#[test]
fn attributes_are_in_the_order_of_the_file_s_protocol() {
    let event = "#1=EVENT_OCCURRENCE('','launch',$);";
    for (schema, dates) in [
        ("CONFIG_CONTROL_DESIGN", "#1,$"),
        ("AUTOMOTIVE_DESIGN", "$,#1"),
    ] {
        let plain = model(&format!("{event}\n#2=DATED_EFFECTIVITY('',{dates});")).to_bytes();
        let text = String::from_utf8(plain)
            .unwrap()
            .replace("'X'", &format!("'{schema}'"));
        let mut model = Model::parse(text).unwrap();
        let period = model.refs::<Period>().next().unwrap();
        assert_eq!(model.get(period).unwrap().start, "launch", "{schema}");
        model
            .insert(Period {
                start: "launch".into(),
            })
            .unwrap();
        let written = records(&model);
        let written = written
            .iter()
            .rfind(|it| it.contains("EFFECTIVITY"))
            .unwrap();
        assert_eq!(written.ends_with(",$);"), dates.ends_with('$'), "{written}");
    }
}
