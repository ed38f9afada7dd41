//! Whatever can be set can be cleared and removed.

use steparm::prelude::*;

use crate::support::{model, records};

pub mod mim {
    use steparm::prelude::*;

    #[mim_entity]
    pub struct errand {
        pub id: String,
    }

    #[mim_entity(subtype_of(errand))]
    pub struct timed_errand {
        pub hours: f64,
    }

    #[mim_entity]
    pub struct memo {
        pub text: String,
        pub about: Ref<errand>,
    }

    #[mim_entity]
    pub struct memo_flag {
        pub role: String,
        pub item: Ref<memo>,
    }

    #[mim_entity]
    pub struct trip {
        pub purpose: Ref<errand>,
    }

    #[mim_entity]
    pub struct fare {
        pub price: f64,
    }

    #[mim_entity]
    pub struct ticket {
        pub journey: Ref<trip>,
        pub paid: Ref<fare>,
    }
}

#[arm_entity]
#[mapping(errand)]
#[mapping([errand] [timed_errand])]
pub struct Errand {
    #[mapping(errand.id)]
    pub id: String,
    #[mapping(timed_errand.hours)]
    pub hours: Option<f64>,
    #[mapping(errand <- memo.about memo {memo <- memo_flag.item memo_flag.role = "planned"} memo.text)]
    pub planned: Option<String>,
}

#[arm_entity]
#[mapping(trip)]
pub struct Trip {
    #[mapping(trip.purpose -> errand)]
    pub purpose: Ref<Errand>,
}

takes_along!(Trip => |_| Vec::new());

fn errand(model: &Model) -> Ref<Errand> {
    model.refs().next().unwrap()
}

#[test]
fn a_helper_goes_with_the_record_that_marks_it() {
    let mut model = model("#1=ERRAND('e');");
    let errand = errand(&model);
    let plan = |model: &mut Model, text: Option<&str>| {
        model
            .update(errand, |it| it.planned = text.map(Into::into))
            .unwrap()
    };
    plan(&mut model, Some("soon"));
    assert_eq!(
        records(&model)[1..],
        ["#2=MEMO('soon',#1);", "#3=MEMO_FLAG('planned',#2);"]
    );
    plan(&mut model, None);
    assert_eq!(records(&model), ["#1=ERRAND('e');"]);
    plan(&mut model, Some("later"));
    model.remove(errand).unwrap();
    assert_eq!(records(&model), [""; 0]);
}

#[test]
fn a_subtype_goes_with_the_attribute_that_brought_it() {
    let mut model = model("#1=ERRAND('e');");
    let errand = errand(&model);
    model.update(errand, |it| it.hours = Some(4.0)).unwrap();
    assert_eq!(records(&model), ["#1=TIMED_ERRAND('e',4.);"]);
    model.update(errand, |it| it.hours = None).unwrap();
    assert_eq!(records(&model), ["#1=ERRAND('e');"]);
}

#[test]
fn an_object_takes_along_what_hangs_from_it_and_leaves_what_others_use() {
    let kept = [
        "#1=ERRAND('e');",
        "#2=FARE(2.);",
        "#3=TRIP(#1);",
        "#4=TICKET(#3,#2);",
    ];
    let goes = "#5=TRIP(#1);\n#6=TICKET(#5,#2);\n#7=FARE(3.);\n#8=TICKET(#5,#7);";
    let mut model = model(&format!("{}\n{goes}", kept.join("\n")));
    model.remove(model.resolve("#5").unwrap()).unwrap();
    assert_eq!(records(&model), kept);
}
