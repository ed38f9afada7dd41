//! Adding, moving, renaming and removing.

use steparm::assembly_profile::{Assemblies, Placement};
use steparm::styling_profile::{Looks, Rgb};
use steparm::{Error, ErrorKind, MimValue};

use super::reading::{assert_near, forms, mixed_units};
use super::*;
use crate::support::{errors, refused, text};

pub(super) const TURNED: [[f64; 4]; 3] = [[0., 0., 1., 5.], [1., 0., 0., -6.], [0., 1., 0., 127.]];

/// Makes an edit, and gives the saved file, which must be no less valid than before.
#[track_caller]
pub(super) fn edit<T>(
    model: &mut Model,
    item: &str,
    edit: impl FnOnce(&mut Model, AnyRef) -> Result<T, Error>,
) -> Model {
    let (item, faults) = (model.resolve(item).unwrap(), errors(model));
    edit(model, item).unwrap();
    let saved = Model::parse(text(model)).unwrap();
    assert!(
        errors(&saved).iter().all(|fault| faults.contains(fault)),
        "{:?}",
        errors(&saved)
    );
    saved
}

#[test]
fn a_component_is_added_in_the_units_of_its_assembly_and_removed_without_a_trace() {
    // The second part has no frame at its origin.
    let no_origin = file(&(part(1).replace("(#105,#110)", "(#110)") + &product(2, 7, "")));
    for mut model in [mixed_units("", ""), no_origin] {
        let (before, part) = (text(&model), model.resolve("#100").unwrap());
        for remove in [Model::remove_component, Model::remove] as [fn(&mut Model, AnyRef) -> _; 2] {
            let saved = edit(&mut model, "#200", |model, top| {
                model.add_component(top, part, "new", Placement::from_rows(TURNED))
            });
            let added = model.parents(part).pop().unwrap();
            assert_eq!(added.name, "new");
            assert_near(
                saved
                    .parents(saved.resolve("#100").unwrap())
                    .pop()
                    .unwrap()
                    .placement,
                TURNED,
            );
            assert!(text(&saved).contains(",5.))"), "127 mm are 5 inches");
            remove(&mut model, added.usage).unwrap();
            assert_eq!(text(&model), before);
        }
    }
}

#[test]
fn an_assembly_in_the_space_of_its_new_part_gets_one_of_its_own() {
    let top = product(2, 4, "");
    let space = top
        .split(';')
        .find(|record| record.contains("#204="))
        .unwrap();
    let mut model = file(
        &(part(1)
            + &top
                .replace(&format!("{space};"), "")
                .replace("#204", "#104")),
    );
    let part = model.resolve("#100").unwrap();
    let saved = edit(&mut model, "#200", |model, top| {
        model.add_component(top, part, "new", Placement::at(1., 2., 3.))
    });
    assert!(outline(&saved)[1].ends_with("new 1 2 3"));
}

#[test]
fn every_form_of_a_placement_can_be_moved_and_removed() {
    for mut model in forms().into_iter().chain([mixed_units("", "")]) {
        let moved = edit(&mut model, "#50", |model, usage| {
            model.move_component(usage, Placement::from_rows(TURNED))
        });
        assert_near(
            moved
                .component(moved.resolve("#50").unwrap())
                .unwrap()
                .placement,
            TURNED,
        );
        let removed = edit(&mut model, "#50", Model::remove_component);
        assert_eq!(outline(&removed), ["P1 0 0 0", "P2 0 0 0"]);
        for keyword in [
            "MAPPED_ITEM",
            "TRANSFORMATION",
            "CONTEXT_DEPENDENT",
            "USAGE",
        ] {
            assert!(!text(&removed).contains(keyword), "{}", text(&removed));
        }
    }
}

#[test]
fn a_frame_that_two_usages_share_moves_for_one() {
    let source = text(&open("tests/cases/assembly-two-instances.stp"));
    for (own, shared) in [
        ("#90,#109)", "#90,#105)"),
        ("TRANSFORMATION(#129)", "TRANSFORMATION(#124)"),
    ] {
        let mut model = Model::parse(source.replace(own, shared)).unwrap();
        let first = outline(&model)[1].clone();
        let saved = edit(&mut model, "#127", |model, usage| {
            model.move_component(usage, Placement::at(1., 2., 3.))
        });
        assert_eq!(outline(&saved)[1..], [first.as_str(), "#127 R2 1 2 3"]);

        let mut model = Model::parse(source.replace(own, shared)).unwrap();
        assert_eq!(
            outline(&edit(&mut model, "#127", Model::remove_component))[1..],
            [first]
        );
    }
}

#[test]
fn one_instance_is_renamed_alone() {
    let mut model = open("tests/cases/assembly-two-instances.stp");
    let before = text(&model);
    let saved = edit(&mut model, "#127", |model, usage| {
        model.rename_component(usage, "spare")
    });
    assert_eq!(
        text(&saved),
        before.replace("('R2','R2',", "('R2','spare',")
    );
}

#[test]
fn a_usage_takes_its_styles_along() {
    let mut plain = open("samples/trolley.stp");
    let expected = text(&edit(&mut plain, "#22", Model::remove_component));
    for remove in [Model::remove_component, Model::remove] as [fn(&mut Model, AnyRef) -> _; 2] {
        let mut model = open("samples/trolley.stp");
        model
            .set_colour_at(&path(&model, "#22"), Rgb::new(1., 0., 0.))
            .unwrap();
        model.hide_at(&path(&model, "#22/#24")).unwrap();
        assert_eq!(text(&edit(&mut model, "#22", remove)), expected);
    }
    let mut hidden = open("tests/cases/instance-hidden-null-style.stp");
    let saved = text(&edit(&mut hidden, "#127", Model::remove_component));
    assert!(
        !saved.contains("INVISIBILITY")
            && !saved.contains("NULL_STYLE")
            && saved.contains("#100=STYLED_ITEM")
    );
}

#[test]
fn a_part_goes_only_when_nothing_uses_it_and_then_whole() {
    let mut model = open("samples/trolley.stp");
    let wheel = model.resolve("#17").unwrap();
    assert_eq!(
        refused(&mut model, |model| model.remove_part(wheel)).kind(),
        ErrorKind::InUse
    );
    edit(&mut model, "#24", Model::remove_component);
    assert_eq!(
        outline(&edit(&mut model, "#25", Model::remove_component))
            .last()
            .unwrap(),
        "Wheel 0 0 0"
    );

    let saved = edit(&mut model, "#17", Model::remove_part);
    assert_eq!(parts_list(&saved.tree()), ["1 DK-10", "2 AX-21"]);
    let saved = text(&saved);
    assert!(!saved.contains("Wheel") && !saved.contains(",30.);") && !saved.contains("0.2,0.2"));
    assert_eq!(
        (
            saved.matches("ADVANCED_FACE").count(),
            saved.matches("STYLED_ITEM").count()
        ),
        (9, 2)
    );

    assert_eq!(
        parts_list(&edit(&mut model, "#5", Model::remove_part).tree()),
        ["1 AX-21", "1 DK-10"]
    );
}

#[test]
fn geometry_that_another_part_has_too_stays() {
    let styled = "#50=STYLED_ITEM('',(#51),#112);#51=PRESENTATION_STYLE_ASSIGNMENT((NULL_STYLE(.NULL.)));#52=REPRESENTATION('',(#50),#204);";
    let mut model = file(&(part(1) + &product(2, 4, ",#110") + styled));
    let saved = text(&edit(&mut model, "#100", Model::remove_part));
    assert!(saved.contains("#110=") && saved.contains("#50=") && !saved.contains("#106"));
    let saved = text(&edit(&mut model, "#200", Model::remove_part));
    assert!(
        !saved.contains("FACE(") && !saved.contains("STYLE"),
        "{saved}"
    );
}

#[test]
fn what_cannot_be_done_is_refused() {
    let mut model = open("samples/trolley.stp");
    let [trolley, wheel, usage, context] =
        ["#5", "#17", "#20", "#3"].map(|text| model.resolve(text).unwrap());
    let mut refusal =
        |edit: &dyn Fn(&mut Model) -> Result<(), Error>| refused(&mut model, edit).kind();
    for (parent, child, kind) in [
        (wheel, trolley, ErrorKind::Violation),
        (wheel, wheel, ErrorKind::Violation),
        (trolley, context, ErrorKind::WrongType),
    ] {
        assert_eq!(
            refusal(&|model| model
                .add_component(parent, child, "x", Placement::IDENTITY)
                .map(drop)),
            kind
        );
    }
    let diagonal =
        |x, z| Placement::from_rows([[x, 0., 0., 0.], [0., 1., 0., 0.], [0., 0., z, 0.]]);
    for placement in [
        diagonal(2., 1.),
        diagonal(1., -1.),
        Placement::at(f64::NAN, 0., 0.),
    ] {
        assert_eq!(
            refusal(&|model| model.move_component(usage, placement)),
            ErrorKind::Violation
        );
    }
    assert_eq!(
        refusal(&|model| model.rename_component(wheel, "x")),
        ErrorKind::WrongType
    );
    assert_eq!(
        refusal(&|model| model.remove_component(wheel)),
        ErrorKind::WrongType
    );
    assert_eq!(
        refusal(&|model| model.remove_part(usage)),
        ErrorKind::WrongType
    );
}

type Swap = fn(&mut Model, AnyRef, u64) -> Result<(), Error>;

/// Gives a usage another part, as an object and as a record.
const SWAPS: [Swap; 2] = [
    |model, usage, view| {
        let view = model.resolve(&format!("#{view}"))?;
        model.update_object(usage, |it| it.set("related_view", view))
    },
    |model, usage, view| {
        model.update_mim_record(usage, |it| {
            it.set("related_product_definition", MimValue::Ref(view))
        })
    },
];

#[test]
fn a_usage_keeps_the_part_that_its_placement_is_for() {
    for form in forms() {
        let with_another = text(&form).replace("ENDSEC;\nEND", &(part(3) + "ENDSEC;\nEND"));
        let mut model = Model::parse(with_another).unwrap();
        let usage = model.resolve("#50").unwrap();
        let error = refused(&mut model, |model| SWAPS[0](model, usage, 302));
        assert_eq!(error.rule(), Some("usage_ends.WR1"));
    }
    let mut trolley = open("samples/trolley.stp");
    let left = trolley.resolve("#24").unwrap();
    let error = refused(&mut trolley, |model| SWAPS[1](model, left, 16));
    assert_eq!(error.rule(), Some("usage_ends.WR1"));
}

#[test]
fn a_usage_with_no_placement_takes_another_part_unless_something_leads_through_it() {
    let parts = part(1) + &part(2) + &product(3, 4, "") + &product(4, 4, "");
    let usages = usage(30, 4, 3) + &usage(31, 3, 1) + &usage(32, 3, 1);
    let way = "#33=SPECIFIED_HIGHER_USAGE_OCCURRENCE('33','','',#402,#102,$,#30,#31);";
    for swap in SWAPS {
        let mut model = file(&format!("{parts}{usages}{way}"));
        let [upper, lower, free] = ["#30", "#31", "#32"].map(|it| model.resolve(it).unwrap());
        for (usage, view, rule) in [
            (upper, 202, "usage_ends.WR2"),
            (lower, 202, "usage_ends.WR2"),
            (free, 402, "cyclic_usages.WR2"),
        ] {
            let error = refused(&mut model, |model| swap(model, usage, view));
            assert_eq!(error.rule(), Some(rule));
        }
        swap(&mut model, free, 202).unwrap();
        assert_eq!(parts_list(&model.tree()), ["1 P1", "1 P2"]);
    }
}

#[test]
fn an_end_of_a_usage_is_a_view_in_any_protocol() {
    let mut trolley = open("samples/trolley.stp");
    let rear = trolley.resolve("#22").unwrap();
    let error = refused(&mut trolley, |model| SWAPS[1](model, rear, 8));
    assert_eq!(error.rule(), Some("attribute_type"));
}
