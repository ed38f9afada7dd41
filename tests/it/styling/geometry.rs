//! The modules beneath ISO/TS 10303-1001: -1054, -1006 and -1004.

use steparm::elemental_geometric_shape::*;
use steparm::foundation_representation::{RepresentationContext, StringRepresentationItem};
use steparm::value_with_unit::*;
use steparm::{Error, Model, Object, Ref};

use crate::support::*;

const MILLIMETRE: &str = "#1=(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.));";

#[test]
fn the_ten_kinds_of_si_unit() {
    macro_rules! maps {
        ($($kind:ident $name:literal $record:literal)*) => {
            $(assert_maps("", concat!("#100=", $record, ";"), |_| $kind { name: $name.into(), si_unit: true });)*
        };
    }
    maps! {
        Unit "kilonewton" "SI_UNIT(*,.KILO.,.NEWTON.)"
        LengthUnit "millimetre" "(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.))"
        MassUnit "kilogram" "(MASS_UNIT()NAMED_UNIT(*)SI_UNIT(.KILO.,.GRAM.))"
        TimeUnit "second" "(NAMED_UNIT(*)SI_UNIT($,.SECOND.)TIME_UNIT())"
        ElectricCurrentUnit "ampere" "(ELECTRIC_CURRENT_UNIT()NAMED_UNIT(*)SI_UNIT($,.AMPERE.))"
        ThermodynamicTemperatureUnit "degree_celsius" "(NAMED_UNIT(*)SI_UNIT($,.DEGREE_CELSIUS.)THERMODYNAMIC_TEMPERATURE_UNIT())"
        AmountOfSubstanceUnit "mole" "(AMOUNT_OF_SUBSTANCE_UNIT()NAMED_UNIT(*)SI_UNIT($,.MOLE.))"
        LuminousIntensityUnit "candela" "(LUMINOUS_INTENSITY_UNIT()NAMED_UNIT(*)SI_UNIT($,.CANDELA.))"
        PlaneAngleUnit "radian" "(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.))"
        SolidAngleUnit "steradian" "(NAMED_UNIT(*)SI_UNIT($,.STERADIAN.)SOLID_ANGLE_UNIT())"
    }
    let ratio = "#100=RATIO_UNIT(#101);#101=DIMENSIONAL_EXPONENTS(0.,0.,0.,0.,0.,0.,0.);";
    assert_maps("", ratio, |_| RatioUnit {
        name: String::new(),
        si_unit: false,
    });
}

#[test]
fn an_si_name_must_suit_the_kind() {
    for (name, si_unit) in [
        ("gram", true),
        ("inch", true),
        ("minimetre", true),
        ("inch", false),
    ] {
        let error = refused(&mut Model::new(), |m| {
            m.insert(LengthUnit {
                name: name.into(),
                si_unit,
            })
        });
        assert!(error.to_string().contains(name), "{error}");
    }
    let mut model = model(MILLIMETRE);
    model
        .update(at::<Unit>(&model, 1), |unit| unit.name = "metre".into())
        .unwrap();
    assert_records(&model, "#1=(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT($,.METRE.));");
}

#[test]
fn an_inch_is_two_kinds_of_unit() {
    let given = format!("{MILLIMETRE}#2=LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(25.4),#1);");
    let mut model = model(&given);
    let mut inch = Object::new("Conversion_based_unit+Length_unit").unwrap();
    inch.set("name", "inch").unwrap();
    inch.set("si_unit", false).unwrap();
    inch.set("conversion_factor", at::<ValueWithUnit>(&model, 2))
        .unwrap();
    let inch = model.insert_object(inch).unwrap();
    let records = "#3=(CONVERSION_BASED_UNIT('inch',#2)LENGTH_UNIT()NAMED_UNIT(#4));#4=DIMENSIONAL_EXPONENTS(1.,0.,0.,0.,0.,0.,0.);";
    assert_records(&model, &(given + records));
    assert_eq!(
        model.type_name(inch),
        Some("Conversion_based_unit+Length_unit")
    );
}

#[test]
fn units_that_are_not_si() {
    let records = "#100=CONTEXT_DEPENDENT_UNIT(#101,'pieces');#101=DIMENSIONAL_EXPONENTS(0.,0.,0.,0.,0.,0.,0.);";
    assert_maps("", records, |_| ContextDependentUnit {
        name: "pieces".into(),
        si_unit: false,
    });
    assert_maps(MILLIMETRE, "#100=DERIVED_UNIT_ELEMENT(#1,2.);", |m| {
        DerivedUnitElement {
            base_unit: at(m, 1),
            exponent: 2.0,
        }
    });
    let given = format!(
        "{MILLIMETRE}#2=DERIVED_UNIT_ELEMENT(#1,2.);#3=MEASURE_WITH_UNIT(LENGTH_MEASURE(25.4),#1);"
    );
    assert_maps(
        &given,
        "#100=DERIVED_UNIT((#2));#101=NAME_ATTRIBUTE('area',#100);",
        |m| DerivedUnit {
            name: "area".into(),
            si_unit: false,
            elements: vec![at(m, 2)],
        },
    );

    let mut model = model(&given);
    let error = refused(&mut model, |m| {
        m.insert(ContextDependentUnit {
            name: String::new(),
            si_unit: false,
        })
    });
    assert_eq!(error.rule(), Some("Context_dependent_unit.WR1"));
    let error = refused(&mut model, |m| {
        m.insert(ConversionBasedUnit {
            name: String::new(),
            si_unit: false,
            conversion_factor: at(m, 3),
        })
    });
    assert_eq!(error.rule(), Some("Conversion_based_unit.WR1"));
}

#[test]
fn values_with_units() {
    for (text, value) in [
        (
            "LENGTH_MEASURE(2.5)",
            MeasureValue::LengthMeasure(LengthMeasure(2.5)),
        ),
        (
            "PLANE_ANGLE_MEASURE(2.5)",
            MeasureValue::PlaneAngleMeasure(PlaneAngleMeasure(2.5)),
        ),
        (
            "NUMERIC_MEASURE(2.5)",
            MeasureValue::AnyNumberValue(AnyNumberValue(2.5)),
        ),
        (
            "DESCRIPTIVE_MEASURE('a few')",
            MeasureValue::AnyStringValue(AnyStringValue("a few".into())),
        ),
    ] {
        assert_maps(
            MILLIMETRE,
            &format!("#100=MEASURE_WITH_UNIT({text},#1);"),
            |m| ValueWithUnit {
                unit: at(m, 1),
                value_component: value.clone(),
            },
        );
    }
    assert_maps(
        MILLIMETRE,
        "#100=UNCERTAINTY_MEASURE_WITH_UNIT(LENGTH_MEASURE(0.5),#1,'gap','at most');",
        |m| UncertaintyWithUnit {
            unit: at(m, 1),
            value_component: MeasureValue::LengthMeasure(LengthMeasure(0.5)),
            name: "gap".into(),
            description: Some("at most".into()),
        },
    );
}

#[test]
fn another_measure_is_a_number_and_keeps_its_type() {
    for measure in ["MASS_MEASURE", "FORCE_MEASURE"] {
        let model = model(&format!(
            "{MILLIMETRE}#2=MEASURE_WITH_UNIT({measure}(2.),#1);"
        ));
        assert_eq!(
            model
                .get(at::<ValueWithUnit>(&model, 2))
                .unwrap()
                .value_component,
            MeasureValue::AnyNumberValue(AnyNumberValue(2.0))
        );
    }
    let mut model = model(&format!(
        "{MILLIMETRE}#2=MEASURE_WITH_UNIT(MASS_MEASURE(2.),#1);"
    ));
    model
        .update(at::<ValueWithUnit>(&model, 2), |mass| {
            mass.value_component = MeasureValue::AnyNumberValue(AnyNumberValue(3.0))
        })
        .unwrap();
    assert_records(
        &model,
        &format!("{MILLIMETRE}#2=MEASURE_WITH_UNIT(MASS_MEASURE(3.),#1);"),
    );
}

#[test]
fn a_duration_is_in_a_unit_of_time() {
    let duration = |m: &Model| Duration {
        unit: at(m, 1),
        value_component: MeasureValue::AnyNumberValue(AnyNumberValue(1.5)),
    };
    assert_maps(
        "#1=(NAMED_UNIT(*)SI_UNIT($,.SECOND.)TIME_UNIT());",
        "#100=TIME_MEASURE_WITH_UNIT(TIME_MEASURE(1.5),#1);",
        duration,
    );
    assert_eq!(
        refused(&mut model(MILLIMETRE), |m| m.insert(duration(m))).rule(),
        Some("Duration.WR1")
    );
}

const NOTE: &str = "#5=REPRESENTATION_CONTEXT('c','text');#6=DESCRIPTIVE_REPRESENTATION_ITEM('','note');#7=REPRESENTATION('r',(#6),#5);";

fn representation(model: &Model, context_of_items: Ref<RepresentationContext>) -> Representation {
    Representation {
        id: None,
        name: Some("r".into()),
        description: None,
        context_of_items,
        items: vec![at(model, 6)],
    }
}

#[test]
fn representations() {
    assert_maps(
        "",
        "#100=DESCRIPTIVE_REPRESENTATION_ITEM('finish','matt');",
        |_| StringRepresentationItem {
            name: Some("finish".into()),
            string_value: "matt".into(),
        },
    );
    let records = "#100=REPRESENTATION('r',(#6),#5);#101=ID_ATTRIBUTE('R1',#100);#102=DESCRIPTION_ATTRIBUTE('more',#100);";
    assert_maps(NOTE, records, |m| Representation {
        id: Some("R1".into()),
        description: Some("more".into()),
        ..representation(m, at(m, 5))
    });
    let error = refused(&mut model(NOTE), |m| {
        m.insert(Representation {
            name: None,
            ..representation(m, at(m, 5))
        })
    });
    assert_eq!(error.rule(), Some("Representation.WR1"));
}

#[test]
fn representation_relationship() {
    let given = format!("{NOTE}#8=REPRESENTATION('s',(#6),#5);");
    let link = |m: &Model| RepresentationRelationship {
        relation_type: Some("copy".into()),
        description: Some("d".into()),
        rep_1: at(m, 7),
        rep_2: at(m, 8),
    };
    assert_maps(
        &given,
        "#100=REPRESENTATION_RELATIONSHIP('copy','d',#7,#8);",
        link,
    );
    let error = refused(&mut model(&given), |m| {
        m.insert(RepresentationRelationship {
            relation_type: None,
            ..link(m)
        })
    });
    assert_eq!(error.rule(), Some("Representation_relationship.WR1"));
    let error = refused(&mut model(&given), |m| {
        m.insert(RepresentationRelationship {
            description: None,
            ..link(m)
        })
    });
    assert_eq!(error.rule(), Some("Representation_relationship.WR2"));
}

/// Like `assert_maps`, for a context, which is inserted together with a representation.
#[track_caller]
fn assert_context<T>(record: &str, context: impl Fn(&Model) -> T)
where
    T: steparm::Instantiable + std::fmt::Debug + PartialEq,
{
    let given = format!(
        "{MILLIMETRE}#2=UNCERTAINTY_MEASURE_WITH_UNIT(LENGTH_MEASURE(0.5),#1,'',$);#6=DESCRIPTIVE_REPRESENTATION_ITEM('','');"
    );
    let whole = format!("{given}#100={record};#101=REPRESENTATION('r',(#6),#100);");
    let read = model(&whole);
    assert_eq!(read.get(at::<T>(&read, 100)).unwrap(), context(&read));

    let mut written = model(&given);
    refused(&mut written, |m| m.insert(context(m)));
    let insert = |m: &mut Model| {
        let inserted = m.insert(context(m))?;
        m.insert(representation(m, m.downcast(inserted).unwrap()))
    };
    written.transaction::<_, Error>(insert).unwrap();
    assert_records(&written, &whole);
}

#[test]
fn contexts() {
    assert_context("REPRESENTATION_CONTEXT('c','k')", |_| {
        RepresentationContext {
            id: "c".into(),
            kind: "k".into(),
        }
    });
    for (record, units, accuracies) in [
        ("GLOBAL_UNIT_ASSIGNED_CONTEXT('c','k',(#1))", true, false),
        (
            "GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT('c','k',(#2))",
            false,
            true,
        ),
        (
            "(GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT((#2))GLOBAL_UNIT_ASSIGNED_CONTEXT((#1))REPRESENTATION_CONTEXT('c','k'))",
            true,
            true,
        ),
    ] {
        assert_context(record, |m| NumericalRepresentationContext {
            id: "c".into(),
            kind: "k".into(),
            units: units.then(|| vec![at(m, 1)]),
            accuracies: accuracies.then(|| vec![at(m, 2)]),
        });
    }
    let space = |dimension_count| GeometricCoordinateSpace {
        id: "c".into(),
        kind: "k".into(),
        units: None,
        accuracies: None,
        dimension_count,
    };
    assert_context("GEOMETRIC_REPRESENTATION_CONTEXT('c','k',2)", |_| space(2));
    assert_context(
        "(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT((#2))GLOBAL_UNIT_ASSIGNED_CONTEXT((#1))REPRESENTATION_CONTEXT('c','k'))",
        |m| GeometricCoordinateSpace {
            units: Some(vec![at(m, 1)]),
            accuracies: Some(vec![at(m, 2)]),
            ..space(3)
        },
    );
    assert_eq!(
        refused(&mut Model::new(), |m| m.insert(space(0))).rule(),
        Some("Geometric_coordinate_space.WR1")
    );
}

/// Points #11, #12 and #13 with that many coordinates; the axes #21 and #22 of a plane, and #31 to #33 of space.
const VECTORS: &str = "#11=CARTESIAN_POINT('',(1.));#12=CARTESIAN_POINT('',(1.,2.));#13=CARTESIAN_POINT('',(1.,2.,3.));
    #21=DIRECTION('',(1.,0.));#22=DIRECTION('',(0.,1.));
    #31=DIRECTION('',(1.,0.,0.));#32=DIRECTION('',(0.,1.,0.));#33=DIRECTION('',(0.,0.,1.));";

#[test]
fn geometric_model_with_version_and_extent() {
    let given = format!(
        "{MILLIMETRE}{VECTORS}#2=(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNIT_ASSIGNED_CONTEXT((#1))REPRESENTATION_CONTEXT('',''));"
    );
    let shape = "#100=SHAPE_REPRESENTATION('',(#13),#2);#101=IDENTIFICATION_ROLE('version',$);#102=APPLIED_IDENTIFICATION_ASSIGNMENT('B',#101,(#100));";
    let extent = "#103=REPRESENTATION_RELATIONSHIP('model extent association',$,#100,#104);
        #104=REPRESENTATION('model extent representation',(#105),#2);#105=VALUE_REPRESENTATION_ITEM('model extent value',LENGTH_MEASURE(50.));";
    assert_maps(&given, &format!("{shape}{extent}"), |m| GeometricModel {
        id: None,
        name: None,
        description: None,
        context_of_items: at(m, 2),
        items: vec![at(m, 13)],
        version_id: Some("B".into()),
        model_extent: Some(50.0),
    });

    let measured = extent
        .replace("VALUE_REP", "MEASURE_REP")
        .replace("(50.)", "(50.),#1");
    let mut model = model(&format!("{given}{shape}{measured}"));
    let edited = at::<GeometricModel>(&model, 100);
    assert_eq!(model.get(edited).unwrap().model_extent, Some(50.0));
    model
        .update(edited, |shape| shape.model_extent = Some(60.0))
        .unwrap();
    assert_records(
        &model,
        &format!("{given}{shape}{}", extent.replace("50.", "60.")),
    );
    model
        .update(edited, |shape| shape.model_extent = None)
        .unwrap();
    assert_records(&model, &format!("{given}{shape}"));
}

#[test]
fn points_and_directions() {
    assert_maps("", "#100=CARTESIAN_POINT('p',(1.,2.,3.));", |_| {
        CartesianPoint {
            name: Some("p".into()),
            coordinates: vec![1.0, 2.0, 3.0],
        }
    });
    assert_maps("", "#100=DIRECTION('',(3.,4.));", |_| Direction {
        name: None,
        coordinates: vec![3.0, 4.0],
    });
}

fn coordinates(model: &Model, directions: &[Ref<Direction>]) -> Vec<Vec<f64>> {
    directions
        .iter()
        .map(|&direction| model.get(direction).unwrap().coordinates)
        .collect()
}

#[test]
fn the_axes_of_a_placement_are_derived() {
    for (record, x, y) in [
        (
            "AXIS2_PLACEMENT_3D('',#13,$,$)",
            &[1.0, 0.0, 0.0][..],
            &[0.0, 1.0, 0.0][..],
        ),
        (
            "AXIS2_PLACEMENT_3D('',#13,#31,$)",
            &[0.0, 1.0, 0.0],
            &[0.0, 0.0, 1.0],
        ),
        (
            "AXIS2_PLACEMENT_3D('',#13,#33,#101);#101=DIRECTION('',(0.,2.,5.))",
            &[0.0, 1.0, 0.0],
            &[-1.0, 0.0, 0.0],
        ),
        ("AXIS2_PLACEMENT_2D('',#12,$)", &[1.0, 0.0], &[0.0, 1.0]),
        (
            "AXIS2_PLACEMENT_2D('',#12,#101);#101=DIRECTION('',(3.,4.))",
            &[3.0, 4.0],
            &[-0.8, 0.6],
        ),
    ] {
        let model = model(&format!("{VECTORS}#100={record};"));
        let placement = model.get(at::<AxisPlacement>(&model, 100)).unwrap();
        assert_eq!(
            coordinates(&model, &[placement.x_axis, placement.y_axis]),
            [x, y],
            "{record}"
        );
        assert_eq!(placement.y_axis.to_string(), "#100/y_axis");
        assert_eq!(
            model
                .derived(at::<AxisPlacement>(&model, 100), "dim")
                .unwrap(),
            (x.len() as i64).into()
        );
    }
}

#[test]
fn a_placement_is_written_as_z_and_x() {
    let mut model = model(VECTORS);
    let spatial = |m: &Model, origin, x, y| AxisPlacement3d {
        name: None,
        origin: at(m, origin),
        x_axis: at(m, x),
        y_axis: at(m, y),
    };
    let flat = |m: &Model, x, y| AxisPlacement2d {
        name: None,
        origin: at(m, 12),
        x_axis: at(m, x),
        y_axis: at(m, y),
    };
    model.insert(spatial(&model, 13, 32, 33)).unwrap();
    model.insert(flat(&model, 21, 22)).unwrap();
    let records = "#100=AXIS2_PLACEMENT_3D('',#13,#101,#32);#101=DIRECTION('',(1.,0.,0.));#102=AXIS2_PLACEMENT_2D('',#12,#21);";
    assert_records(&model, &format!("{VECTORS}{records}"));

    assert!(
        refused(&mut model, |m| m.insert(spatial(m, 13, 31, 31)))
            .to_string()
            .contains("right-handed")
    );
    assert!(
        refused(&mut model, |m| m.insert(flat(m, 22, 21)))
            .to_string()
            .contains("right-handed")
    );
    for (origin, x, y, rule) in [
        (11, 31, 32, "WR1"),
        (13, 21, 32, "WR2"),
        (13, 31, 22, "WR3"),
    ] {
        assert_eq!(
            refused(&mut model, |m| m.insert(spatial(m, origin, x, y))).rule(),
            Some(&*format!("Axis_placement.{rule}"))
        );
    }
}

#[test]
fn a_placement_can_be_copied_and_moved() {
    let mut model = model(&format!(
        "{VECTORS}#40=CARTESIAN_POINT('',(0.,0.,0.));#100=AXIS2_PLACEMENT_3D('',#13,#31,$);"
    ));
    let (original, origin) = (at::<AxisPlacement3d>(&model, 100), at(&model, 40));
    let copy = model.insert(model.get(original).unwrap()).unwrap();
    let copy = model.get(copy).unwrap();
    assert_eq!(
        coordinates(&model, &[copy.x_axis, copy.y_axis]),
        [[0.0, 1.0, 0.0], [0.0, 0.0, 1.0]]
    );
    model
        .update(original, |placement| placement.origin = origin)
        .unwrap();
    assert!(text(&model).contains("#100=AXIS2_PLACEMENT_3D('',#40,#31,$);"));
}

#[test]
fn axis_placement_mapping() {
    let given = format!(
        "{VECTORS}#41=AXIS2_PLACEMENT_3D('',#13,$,$);#42=AXIS2_PLACEMENT_3D('',#13,#31,$);#43=AXIS2_PLACEMENT_2D('',#12,$);"
    );
    let mapping = |m: &Model, target| AxisPlacementMapping {
        source: at(m, 41),
        target: at(m, target),
    };
    assert_maps(
        &given,
        "#100=ITEM_DEFINED_TRANSFORMATION('',$,#41,#42);",
        |m| mapping(m, 42),
    );
    assert_eq!(
        refused(&mut model(&given), |m| m.insert(mapping(m, 43))).rule(),
        Some("Axis_placement_mapping.WR1")
    );
}

#[test]
fn cartesian_transformations() {
    let flat = |m: &Model, [x, y, origin]: [u64; 3]| CartesianTransformation2d {
        name: None,
        multiplication_matrix: vec![at(m, x), at(m, y)],
        translation: at(m, origin),
    };
    let spatial = |m: &Model, [x, y, z, origin]: [u64; 4]| CartesianTransformation3d {
        name: Some("turn".into()),
        multiplication_matrix: vec![at(m, x), at(m, y), at(m, z)],
        translation: at(m, origin),
    };
    assert_maps(
        VECTORS,
        "#100=CARTESIAN_TRANSFORMATION_OPERATOR_2D('','',$,#22,#21,#12,$);",
        |m| flat(m, [22, 21, 12]),
    );
    assert_maps(
        VECTORS,
        "#100=CARTESIAN_TRANSFORMATION_OPERATOR_3D('turn','',$,#32,#33,#13,$,#31);",
        |m| spatial(m, [32, 33, 31, 13]),
    );

    let mut model = model(&format!(
        "{VECTORS}#100=CARTESIAN_TRANSFORMATION_OPERATOR_3D('','',$,$,$,#13,$,$);"
    ));
    let matrix = model
        .get(at::<CartesianTransformation3d>(&model, 100))
        .unwrap()
        .multiplication_matrix;
    assert_eq!(
        coordinates(&model, &matrix),
        [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]]
    );

    for (wrong, n) in [[31, 22, 12], [21, 32, 12], [21, 22, 13]]
        .into_iter()
        .zip(1..)
    {
        assert_eq!(
            refused(&mut model, |m| m.insert(flat(m, wrong))).rule(),
            Some(&*format!("Cartesian_transformation_2d.WR{n}"))
        );
    }
    for (wrong, n) in [
        [21, 32, 33, 13],
        [31, 22, 33, 13],
        [31, 32, 21, 13],
        [31, 32, 33, 12],
    ]
    .into_iter()
    .zip(1..)
    {
        assert_eq!(
            refused(&mut model, |m| m.insert(spatial(m, wrong))).rule(),
            Some(&*format!("Cartesian_transformation_3d.WR{n}"))
        );
    }
}
