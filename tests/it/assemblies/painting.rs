//! The look of each occurrence.

use steparm::ErrorKind;
use steparm::assembly_profile::{Assemblies, Placement};
use steparm::styling_profile::{Looks, OccurrenceLooks, Rgb, Styling};

use super::reading::forms;
use super::*;
use crate::support::{corpus, errors, refused, text};

const RED: Rgb = Rgb::new(1.0, 0.0, 0.0);

/// Each occurrence as its name and its look.
fn looks(model: &Model) -> Vec<String> {
    let (tree, mut looks) = (model.tree(), OccurrenceLooks::new());
    let line = |occurrence| {
        let look = looks.of(&occurrence);
        let colour = look
            .colour
            .map_or("-".to_owned(), |colour| colour.to_string());
        format!(
            "{} {colour}{}",
            occurrence.name(),
            if look.visible { "" } else { " hidden" }
        )
    };
    tree.occurrences().map(line).collect()
}

#[test]
fn one_instance_is_painted_alone() {
    let mut model = open("tests/cases/assembly-two-instances.stp");
    assert_eq!(looks(&model), ["TOP #808080", "R1 #808080", "R2 #808080"]);
    let (second, solid) = (
        model.resolve("#127").unwrap(),
        model.resolve("#80").unwrap(),
    );
    model.set_colour(second, RED).unwrap();
    assert_eq!(looks(&model), ["TOP -", "R1 #808080", "R2 #ff0000"]);
    let [special] = &model.appearances_in_context(solid)[..] else {
        panic!()
    };
    assert_eq!(
        model.occurrences_in(&special.context).collect::<Vec<_>>(),
        [[second]]
    );

    let size = model.instance_count();
    model.set_colour(second, Rgb::new(0.0, 0.0, 1.0)).unwrap();
    assert_eq!(
        (&*looks(&model)[2], model.instance_count()),
        ("R2 #0000ff", size)
    );
    assert_eq!(errors(&model), [""; 0]);
}

#[test]
fn an_assembly_is_hidden_with_its_own_body_and_its_parts() {
    let mut model = open("tests/cases/assembly-with-own-body.stp");
    model.hide(model.resolve("#171").unwrap()).unwrap();
    assert_eq!(looks(&model), ["TOP - hidden", "P1 #0000ff hidden"]);
    assert!(model.appearances().iter().all(|look| !look.visible));
}

#[test]
fn a_style_with_no_colour_hides_an_instance() {
    let mut model = open("tests/cases/instance-hidden-null-style.stp");
    assert_eq!(
        looks(&model),
        ["TOP #808080", "R1 #808080", "R2 #808080 hidden"]
    );
    let hidden = model.appearances_in_context(model.resolve("#48").unwrap());
    assert_eq!((hidden.len(), hidden[0].visible), (1, false));
    model.show(model.resolve("#127").unwrap()).unwrap();
    assert_eq!(looks(&model)[2], "R2 #808080");
}

#[test]
fn hiding_and_showing_an_occurrence_leaves_the_file_as_it_was() {
    let mut model = open("samples/trolley.stp");
    let before = text(&model);
    for place in ["#20", "#21", "#22/#24", "#24", "#8"] {
        let place = path(&model, place);
        model.hide_at(&place).unwrap();
        assert!(looks(&model).iter().any(|look| look.ends_with("hidden")));
        model.show_at(&place).unwrap();
        assert_eq!(text(&model), before, "{place:?}");
    }
}

#[test]
fn an_element_with_a_style_for_each_of_two_occurrences_changes_in_one() {
    let context = |n: usize, definition| {
        format!(
            "#{n}0=SHAPE_REPRESENTATION('',(#90),#86);#{n}1=SHAPE_DEFINITION_REPRESENTATION({definition},#{n}0);#{n}2=PRESENTATION_STYLE_BY_CONTEXT((#98),#{n}0);"
        )
    };
    let records =
        context(20, "#123") + &context(21, "#128") + "#220=STYLED_ITEM('',(#202,#212),#80);#131=";
    let mut model = Model::parse(
        text(&open("tests/cases/assembly-two-instances.stp")).replace("#131=", &records),
    )
    .unwrap();
    let second = model.resolve("#127").unwrap();
    model.set_colour(second, RED).unwrap();
    model.hide(second).unwrap();
    assert_eq!(looks(&model)[1..], ["R1 #808080", "R2 #ff0000 hidden"]);
}

#[test]
fn a_path_is_usages_one_in_another() {
    let mut model = open("samples/trolley.stp");
    for wrong in ["#20/#23", "#23/#21", "#21/#17"] {
        let wrong = path(&model, wrong);
        assert_eq!(
            refused(&mut model, |model| model.hide_at(&wrong)).kind(),
            ErrorKind::WrongType
        );
    }
    assert_eq!(
        refused(&mut model, |model| model.hide_at(&[])).kind(),
        ErrorKind::InvalidRef
    );
}

/// The trolley, with a red assignment #900 and these records.
fn trolley(records: &str) -> Model {
    let red = "#900=PRESENTATION_STYLE_ASSIGNMENT((#901));#901=SURFACE_STYLE_USAGE(.BOTH.,#902);#902=SURFACE_SIDE_STYLE('',(#903));
        #903=SURFACE_STYLE_RENDERING(.NORMAL_SHADING.,#904);#904=DRAUGHTING_PRE_DEFINED_COLOUR('red');";
    let source = text(&open("samples/trolley.stp"));
    Model::parse(source.replace("ENDSEC;\nEND", &format!("{red}{records}ENDSEC;\nEND"))).unwrap()
}

#[test]
fn a_style_on_the_shape_of_a_subassembly_reaches_its_parts() {
    // As Autodesk writes it: #38 is the axle set's shape, and #75 places it at the rear.
    let mut model = trolley(
        "#910=CONTEXT_DEPENDENT_OVER_RIDING_STYLED_ITEM('',(#900),#38,#911,(#75));#911=STYLED_ITEM('',(#900),#37);",
    );
    assert_eq!(
        looks(&model)[5..],
        [
            "right #333333",
            "rear #ff0000",
            "axle #ff0000",
            "left #ff0000",
            "right #ff0000"
        ]
    );
    let special: Vec<_> = model
        .appearances()
        .into_iter()
        .filter(|look| !look.context.is_empty())
        .collect();
    assert_eq!(special.len(), 8, "two solids of three faces");
    assert_eq!(model.appearances_in_context(special[0].item), special[..1]);

    model
        .set_colour(model.resolve("#17").unwrap(), Rgb::new(0.0, 0.0, 1.0))
        .unwrap();
    assert_eq!(
        looks(&model)[5..],
        [
            "right #0000ff",
            "rear -",
            "axle #ff0000",
            "left #0000ff",
            "right #0000ff"
        ]
    );
}

#[test]
fn an_assemblys_own_colour_is_for_the_parts_that_have_none() {
    let source = text(&trolley("#910=STYLED_ITEM('',(#900),#38);"));
    let wheel_style = source
        .lines()
        .rfind(|line| line.contains("STYLED_ITEM('color'"))
        .unwrap();
    let model = Model::parse(source.replace(wheel_style, "")).unwrap();
    assert_eq!(
        looks(&model)[1..6],
        [
            "deck #cc9966",
            "front -",
            "axle #999999",
            "left #ff0000",
            "right #ff0000"
        ]
    );
}

#[test]
fn an_occurrence_is_painted_in_every_form_of_placement() {
    for form in forms() {
        let solid = "#110=MANIFOLD_SOLID_BREP('',#111);#111=CLOSED_SHELL('',(#112));#112=ADVANCED_FACE('',(#13),#10,.T.);#105=";
        let mut model = Model::parse(
            text(&form)
                .replace("(#105,#60)", "(#105,#60,#110)")
                .replace("#105=", solid),
        )
        .unwrap();
        let [top, part, first] = ["#200", "#100", "#50"].map(|text| model.resolve(text).unwrap());
        model
            .add_component(top, part, "other", Placement::IDENTITY)
            .unwrap();
        model.set_colour(first, RED).unwrap();
        model.hide(first).unwrap();
        assert_eq!(looks(&model), ["P2 -", "U50 #ff0000 hidden", "other -"]);
        model.show(first).unwrap();
        assert_eq!(looks(&model), ["P2 -", "U50 #ff0000", "other -"]);
    }
}

#[test]
fn both_exporters_forms_are_read_once_each() {
    let Some(corpus) = corpus() else {
        return;
    };
    for (name, solid, expected) in [
        ("fusion-ap214-context-dependent-style.step", "#22", "#17"),
        ("occt-ap214-style-by-context.step", "#256", "#337/#331/#325"),
    ] {
        let model = Model::open(corpus.join(name)).unwrap();
        let [look] = &model.appearances_in_context(model.resolve(solid).unwrap())[..] else {
            panic!("{name}")
        };
        assert_eq!(
            model.occurrences_in(&look.context).collect::<Vec<_>>(),
            [path(&model, expected)]
        );
        assert!(
            looks(&model)
                .last()
                .unwrap()
                .ends_with(&look.colour.to_string()),
            "{name}"
        );
    }
}

#[test]
fn a_vast_tree_is_painted_at_once() {
    let mut model = levels(40, 2);
    model
        .set_colour_at(&path(&model, "#4150/#4051"), RED)
        .unwrap();
    let (tree, mut looks) = (model.tree(), OccurrenceLooks::new());
    let colours: Vec<_> = tree
        .occurrences_to(2)
        .map(|found| looks.of(&found).colour)
        .collect();
    assert_eq!(colours, [None, None, None, Some(RED), None, None, None]);
}

/// Random edits of random trees, against a list of what each part should look like at each place. In some
/// trees two parts hold one solid, or usages have no placement.
#[test]
fn an_edit_changes_what_it_covers_and_nothing_else() {
    let seeds =
        std::env::var("STEPARM_SEEDS").map_or(12, |seeds| 12 * seeds.parse::<u64>().unwrap());
    // In the last, a usage with a colour is hidden under a level that has been shown.
    for seed in (0..seeds).chain([292]) {
        let mut random = fastrand::Rng::with_seed(seed);
        let record = |n| match n {
            2 if seed % 3 == 1 => product(2, 4, ",#110"),
            1 | 2 => part(n),
            _ => product(n, 4, ""),
        };
        let mut model = file(&String::from_iter((1..=6).map(record)));
        let at = |model: &Model, n: usize| model.resolve(&format!("#{n}")).unwrap();
        for parent in 3..=6 {
            for child in [parent - 1, random.usize(1..parent), random.usize(1..parent)]
                .into_iter()
                .take(random.usize(2..=3))
            {
                if seed % 4 == 2 && random.bool() {
                    let mut unplaced = steparm::Object::new("Next_assembly_usage").unwrap();
                    unplaced
                        .set("relating_view", at(&model, parent * 100 + 2))
                        .unwrap();
                    unplaced
                        .set("related_view", at(&model, child * 100 + 2))
                        .unwrap();
                    model.insert_object(unplaced).unwrap();
                    continue;
                }
                model
                    .add_component(
                        at(&model, parent * 100),
                        at(&model, child * 100),
                        "",
                        Placement::IDENTITY,
                    )
                    .unwrap();
            }
        }
        // Faces with colours of their own would show through a style on their solid.
        for face in [112, 113] {
            model.set_colour(at(&model, face), RED).unwrap();
        }
        let survey = |model: &Model| {
            let (tree, mut looks) = (model.tree(), OccurrenceLooks::new());
            let leaves = tree
                .occurrences()
                .filter(|found| found.depth() > 0 && found.children().len() == 0);
            let leaf = |found: steparm::assembly_profile::Occurrence<'_>| {
                let above = std::iter::successors(Some(found.clone()), |found| found.parent());
                (
                    found.path(),
                    above
                        .map(|found| found.node().view.any())
                        .collect::<Vec<_>>(),
                )
            };
            let (places, looks): (Vec<_>, Vec<_>) = leaves
                .map(|found| (leaf(found.clone()), looks.of(&found)))
                .unzip();
            let looks: Vec<_> = looks
                .iter()
                .map(|look| (look.colour, look.transparency, look.visible))
                .collect();
            (places, looks)
        };
        let (places, mut expected) = survey(&model);
        for step in 0..10 {
            let (whole, views) = &places[random.usize(..places.len())];
            let start = if random.bool() {
                0
            } else {
                random.usize(..whole.len())
            };
            let subject = match random.u8(..4) {
                0 => vec![views[random.usize(..views.len())]],
                _ => whole[start..random.usize(start..whole.len()) + 1].to_vec(),
            };
            let (edit, colour, amount) = (
                random.u8(..4),
                Rgb::new(0.0, f64::from(step) / 16.0, 1.0),
                f64::from(random.u8(..3)) / 4.0,
            );
            let outcome = match edit {
                0 => model.set_colour_at(&subject, colour),
                1 => model.set_transparency_at(&subject, amount),
                2 => model.hide_at(&subject),
                _ => model.show_at(&subject),
            };
            match outcome {
                Err(error) if seed % 4 == 2 && error.to_string().contains("no placement") => {
                    continue;
                }
                outcome => outcome.unwrap(),
            }
            let found = survey(&model).1;
            for (((path, views), look), found) in places.iter().zip(&mut expected).zip(found) {
                if views.contains(&subject[0])
                    || path.windows(subject.len()).any(|run| run == subject)
                {
                    match edit {
                        0 => look.0 = Some(colour),
                        1 => look.1 = Some(amount),
                        _ => look.2 = edit == 3,
                    }
                    // What has no colour may get grey for its transparency, or for being hidden.
                    look.0 = look.0.or(found
                        .0
                        .filter(|&grey| edit > 0 && grey == Rgb::new(0.8, 0.8, 0.8)));
                }
                assert_eq!(
                    found, *look,
                    "seed {seed}, step {step}: edit {edit} of {subject:?} at {path:?}"
                );
            }
        }
        assert_eq!(errors(&model), [""; 0], "seed {seed}");
    }
}

#[test]
fn a_style_on_one_parts_shape_does_not_reach_another_that_holds_the_same_solid() {
    let red = "#20=COLOUR_RGB('',1.,0.,0.);#21=FILL_AREA_STYLE_COLOUR('',#20);#22=FILL_AREA_STYLE('',(#21));
#23=SURFACE_STYLE_FILL_AREA(#22);#24=SURFACE_SIDE_STYLE('',(#23));#25=SURFACE_STYLE_USAGE(.BOTH.,#24);
#26=PRESENTATION_STYLE_ASSIGNMENT((#25));#27=STYLED_ITEM('',(#26),#206);\n";
    let parts = product(1, 4, "") + &part(2) + &product(3, 4, ",#210") + red;
    let [styled, plain] = [usage(30, 1, 2), usage(31, 1, 3)];
    let styled_first = file(&format!("{parts}{styled}{plain}"));
    assert_eq!(looks(&styled_first), ["P1 -", "U30 #ff0000", "U31 -"]);
    let styled_last = file(&format!("{parts}{plain}{styled}"));
    assert_eq!(looks(&styled_last), ["P1 -", "U31 -", "U30 #ff0000"]);
}

#[test]
fn a_shape_that_two_parts_map_is_painted_for_one() {
    let block = "#20=SHAPE_REPRESENTATION('',(#9,#21),#204);#21=MANIFOLD_SOLID_BREP('',#22);#22=CLOSED_SHELL('',(#23));
#23=ADVANCED_FACE('',(#13),#10,.T.);#24=REPRESENTATION_MAP(#9,#20);#25=MAPPED_ITEM('',#24,#205);#26=MAPPED_ITEM('',#24,#305);\n";
    let parts = product(1, 4, "") + &product(2, 4, ",#25") + &product(3, 4, ",#26") + block;
    let mut model = file(&(parts + &usage(30, 1, 2) + &usage(31, 1, 3)));
    model
        .set_colour(model.resolve("#200").unwrap(), RED)
        .unwrap();
    assert_eq!(looks(&model), ["P1 -", "U30 #ff0000", "U31 -"]);
}
