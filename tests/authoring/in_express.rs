//! Rules and derived attributes that a module gives in EXPRESS alone.

use steparm::prelude::*;

mod mim {
    use steparm::prelude::*;

    #[mim_entity]
    pub struct ledge {
        pub code: String,
        pub width: f64,
    }

    #[mim_entity]
    pub struct punnet {
        pub width: f64,
        pub place: Ref<ledge>,
    }
}

#[arm_entity]
#[mapping(ledge)]
pub struct Ledge {
    #[mapping(ledge.code)]
    pub code: String,
    #[mapping(ledge.width)]
    pub width: f64,
}

#[arm_entity]
#[mapping(punnet)]
pub struct Punnet {
    #[mapping(punnet.width)]
    pub width: f64,
    #[mapping(punnet.place -> ledge)]
    pub place: Ref<Ledge>,
}

declare_express!(
    Arm,
    "FUNCTION total(punnets : BAG OF Punnet) : REAL;
       LOCAL sum : REAL := 0; END_LOCAL;
       REPEAT i := 1 TO SIZEOF(punnets); sum := sum + punnets[i].width; END_REPEAT;
       RETURN (sum);
     END_FUNCTION;
     RULE few_ledges FOR (Ledge); WHERE WR1 : SIZEOF(Ledge) < 3; END_RULE;"
);

#[derived(
    Ledge,
    express = "width - total(USEDIN(SELF, 'STORE_ARM.' + 'PUNNET.PLACE'))"
)]
fn room() -> f64;

#[derived(Punnet)]
fn padded(this: Subject<'_, Punnet>) -> f64 {
    this.width + 1.0
}

#[where_rule(Punnet, WR1, on = width, express = "padded <= place.width")]
fn fits();

#[where_rule(Ledge, WR1, express = "room >= 0")]
fn is_not_overfull();

#[where_rule(Ledge, WR2, express = "(code <> 'odd') OR no_such_function(SELF)")]
fn has_a_mistake();

#[where_rule(Punnet, WR2, express = "width >")]
fn does_not_parse();

#[where_rule(mim::ledge, WR1, express = "code <> ''")]
fn has_a_code();

#[global_rule(no_slivers, WR1, for = Punnet, express = "SIZEOF(QUERY(c <* Punnet | c.width < 0.1)) = 0")]
fn is_no_sliver();

fn model(records: &str) -> Model {
    let header = "ISO-10303-21;HEADER;FILE_SCHEMA(('STEPARM_MIM_LF'));ENDSEC;";
    Model::parse(format!("{header}DATA;{records}ENDSEC;END-ISO-10303-21;")).unwrap()
}

#[cfg(feature = "express")]
#[test]
fn they_refuse_edits_and_give_values() {
    let mut model = model("");
    let ledge = |code: &str| Ledge {
        code: code.into(),
        width: 10.0,
    };
    assert_eq!(
        model.insert(ledge("")).unwrap_err().rule(),
        Some("ledge.WR1")
    );
    let place = model.insert(ledge("A")).unwrap();
    let mut put = |width| {
        model
            .insert(Punnet { width, place })
            .map_err(|error| error.to_string())
    };
    assert!(
        put(9.5)
            .unwrap_err()
            .ends_with("it breaks `padded <= place.width`")
    );
    assert!(put(0.05).unwrap_err().contains("no_slivers.WR1"));
    put(3.0).and(put(4.0)).unwrap();
    assert_eq!(model.derived(place, "room").unwrap(), Value::Real(3.0));
}

#[cfg(feature = "express")]
#[test]
fn validation_runs_them_and_lists_those_at_fault() {
    let report = model(
        "#1=LEDGE('A',5.);#2=LEDGE('',9.);#3=LEDGE('odd',9.);
        #4=PUNNET(4.5,#1);#5=PUNNET(1.,#1);#6=PUNNET(0.01,#2);",
    )
    .validate();
    let errors = report
        .findings()
        .iter()
        .filter(|it| it.severity() == steparm::Severity::Error);
    let mut found: Vec<_> = errors
        .map(|it| {
            format!(
                "{} {}",
                it.rule(),
                it.reference().map(|it| it.to_string()).unwrap_or_default()
            )
        })
        .collect();
    found.sort();
    assert_eq!(
        found,
        [
            "Ledge.WR1 #1",
            "Punnet.WR1 #4",
            "few_ledges.WR1 ",
            "ledge.WR1 #2",
            "no_slivers.WR1 #6"
        ]
    );
    assert!(report.unevaluated().keys().eq(["Ledge.WR2", "Punnet.WR2"]));
    assert!(report.unevaluated()["Ledge.WR2"].contains("`no_such_function` is no function"));
}

#[cfg(not(feature = "express"))]
#[test]
fn without_the_feature_they_are_listed() {
    let report = model("#1=LEDGE('',5.);#2=PUNNET(9.,#1);").validate();
    assert!(!report.has_errors());
    let all = [
        "Ledge.WR1",
        "Ledge.WR2",
        "Punnet.WR1",
        "Punnet.WR2",
        "few_ledges",
        "ledge.WR1",
        "no_slivers.WR1",
    ];
    assert!(report.unevaluated().keys().eq(all));
}
