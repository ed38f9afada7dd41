//! Mistakes that only the registry can see.

use steparm::certification::{Certification, CertificationAssignment, CertificationItem};
use steparm::prelude::*;
use steparm::{Level, ProblemKind, Registry};

pub mod mim {
    use steparm::prelude::*;

    pub use steparm::certification::mim::*;

    #[mim_entity]
    pub struct seal {
        pub text: String,
    }

    #[mim_entity]
    pub struct stamp {
        pub text: String,
    }

    #[mim_select(extensible, generic_entity, based_on = certification_item)]
    pub enum near_mim_item {}

    #[mim_select(extensible, generic_entity, based_on = near_mim_item)]
    pub enum far_mim_item {
        stamp(Ref<stamp>),
    }
}

/// Claims the pattern of Certification.
#[arm_entity]
#[mapping(certification_type)]
pub struct Diploma {}

#[arm_entity]
#[mapping(certification)]
pub struct Licence {}

#[enumeration(name = "offset_orientation")]
pub enum Twin {
    Ahead,
}

#[arm_entity]
#[mapping(seal)]
pub struct Seal {
    #[mapping(seal.text)]
    pub text: String,
}

#[arm_entity]
#[mapping(stamp)]
pub struct Stamp {
    #[mapping(stamp.text)]
    pub text: String,
}

/// The MIM select lacks `seal`.
#[extensible_select(generic_entity, based_on = CertificationItem)]
pub enum NearItem {
    Seal(Ref<Seal>),
}

#[extensible_select(generic_entity, based_on = NearItem)]
pub enum FarItem {
    Stamp(Ref<Stamp>),
}

fn problem(kind: ProblemKind) -> ([&'static str; 2], String) {
    let found: Vec<_> = Registry::linked()
        .problems()
        .iter()
        .filter(|problem| problem.kind() == kind)
        .collect();
    let [problem] = found[..] else {
        panic!("{found:#?}")
    };
    (problem.crates(), problem.to_string())
}

#[test]
fn a_name_declared_twice_names_both_crates() {
    let (crates, message) = problem(ProblemKind::DuplicateName);
    assert_eq!(crates, ["steparm-date-time", "steparm"]);
    assert!(
        message.contains("`offset_orientation` is declared twice"),
        "{message}"
    );
}

#[test]
fn two_entities_on_one_pattern_name_both_crates() {
    let (crates, message) = problem(ProblemKind::AmbiguousMapping);
    assert_eq!(crates, ["steparm-certification", "steparm"]);
    assert!(
        message.starts_with("Certification and Licence both map to certification"),
        "{message}"
    );
}

#[test]
fn a_member_with_no_mim_counterpart_names_both_crates() {
    let (crates, message) = problem(ProblemKind::UnmappedMember);
    assert_eq!(crates, ["steparm-certification", "steparm"]);
    assert!(
        message.starts_with("Seal is a member of certification_item"),
        "{message}"
    );
}

#[test]
#[should_panic(expected = "Certification and Licence")]
fn the_one_line_test_lists_the_problems() {
    Registry::linked().assert_sound();
}

fn certify(model: &mut Model, item: AnyRef) -> Result<Ref<CertificationAssignment>, Error> {
    let assigned_certification = model.insert(Certification::new("ISO 9001", "quality"))?;
    model.insert(CertificationAssignment {
        assigned_certification,
        items: vec![CertificationItem::Other(item)],
        role: "audit".into(),
    })
}

#[test]
fn a_chain_of_extensions_reaches_its_base() {
    let members = |select| {
        Registry::linked()
            .select_members(Level::Arm, select)
            .unwrap()
    };
    assert!(members("certification_item").contains(&"Stamp"));
    assert_eq!(members("near_item"), ["Seal", "Stamp"]);

    let mut model = Model::new();
    let stamp = model
        .insert(Stamp {
            text: "passed".into(),
        })
        .unwrap();
    let assignment = certify(&mut model, stamp.any()).unwrap();
    assert_eq!(
        model.get(assignment).unwrap().items,
        [CertificationItem::Other(stamp.any())]
    );
    assert_eq!(model.users(stamp).unwrap(), [assignment.any()]);
}

#[test]
fn a_member_that_no_extension_adds_is_refused_by_name() {
    let mut model = Model::new();
    let diploma = model.insert(Diploma {}).unwrap();
    let seal = model.insert(Seal { text: "wax".into() }).unwrap();
    for (item, member) in [(diploma.any(), "Diploma"), (seal.any(), "SEAL")] {
        let error = certify(&mut model, item).unwrap_err();
        assert_eq!(error.rule(), Some("select_member"));
        assert!(
            error.to_string().contains(member) && error.to_string().contains("certification_item"),
            "{error}"
        );
    }
}
