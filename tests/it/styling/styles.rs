//! The style modules: ISO/TS 10303-1002, -1749, -1003 and -1007, and the profile's rendering.

use steparm::Model;
use steparm::colour::*;
use steparm::curve_appearance::*;
use steparm::general_surface_appearance::*;
use steparm::styled_curve::*;
use steparm::styling_profile::{SurfaceReflectance, SurfaceStyleRendering};

use super::{PART, part};
use crate::support::*;

const SOURCE: &str = "#101=EXTERNAL_SOURCE(IDENTIFIER('RAL'));";
/// The symbol #10, placed on its own #24.
const SYMBOL: &str = "#101=REPRESENTATION_MAP(#24,#10);";

#[test]
fn colours() {
    assert_maps("", "#100=COLOUR_SPECIFICATION('rust');", |_| Colour {
        name: "rust".into(),
    });
    assert_maps("", "#100=DRAUGHTING_PRE_DEFINED_COLOUR('cyan');", |_| {
        PreDefinedColour {
            name: "cyan".into(),
        }
    });
    assert_maps("", "#100=COLOUR_RGB('sky',0.25,0.5,1.);", |_| {
        UserDefinedColour {
            name: "sky".into(),
            red: 0.25,
            green: 0.5,
            blue: 1.0,
        }
    });
    assert_maps(
        "",
        &format!("#100=EXTERNALLY_DEFINED_COLOUR('5015',IDENTIFIER(''),#101);{SOURCE}"),
        |_| ExternallyDefinedColour {
            name: "5015".into(),
            source: "RAL".into(),
        },
    );
}

#[test]
fn rules_of_colours() {
    let mut model = Model::new();
    assert_eq!(
        refused(&mut model, |m| m.insert(PreDefinedColour {
            name: "mauve".into()
        }))
        .rule(),
        Some("Pre_defined_colour.WR1")
    );
    for (wrong, n) in [
        Rgb::new(1.5, 0.0, 0.0),
        Rgb::new(0.0, -0.5, 0.0),
        Rgb::new(0.0, 0.0, 255.0),
    ]
    .into_iter()
    .zip(1..)
    {
        assert_eq!(
            refused(&mut model, |m| m.insert(UserDefinedColour::from(wrong))).rule(),
            Some(&*format!("User_defined_colour.WR{n}"))
        );
    }
}

#[test]
fn rgb_as_text() {
    assert_eq!("#FF3300".parse(), Ok(Rgb::new(1.0, 0.2, 0.0)));
    let names = [
        "black", "red", "green", "blue", "yellow", "magenta", "cyan", "white",
    ];
    let values = [
        "#000000", "#ff0000", "#00ff00", "#0000ff", "#ffff00", "#ff00ff", "#00ffff", "#ffffff",
    ];
    assert_eq!(
        names.map(|name| name.parse::<Rgb>().unwrap().to_string()),
        values
    );
    for wrong in [
        "", "#fff", "#+12345", "#gg0000", "#ff00000", "#жжж", "mauve",
    ] {
        assert!(wrong.parse::<Rgb>().is_err(), "{wrong}");
    }
}

#[test]
fn curve_appearance_with_each_kind_of_font() {
    for font in [
        "DRAUGHTING_PRE_DEFINED_CURVE_FONT('dotted')",
        "SOLID_CURVE_FONT('continuous')",
        "CURVE_STYLE_FONT('own',(#27))",
        "EXTERNALLY_DEFINED_CURVE_FONT(IDENTIFIER('zigzag'),#28)",
        "USER_DEFINED_CURVE_FONT('own',(#27),'',#29,#24)",
    ] {
        let given = format!(
            "{PART}#26={font};#27=CURVE_STYLE_FONT_PATTERN(2.,1.);#28=EXTERNAL_SOURCE(IDENTIFIER(''));#29=REPRESENTATION_MAP(#24,#10);"
        );
        assert_maps(
            &given,
            "#100=CURVE_STYLE('',#26,POSITIVE_LENGTH_MEASURE(0.35),#91);",
            |m| CurveAppearance {
                colour: at(m, 91),
                font: at(m, 26),
                width: 0.35,
            },
        );
        let model = model(&given);
        assert_eq!(
            Some(
                &*model
                    .get(at::<CurveFont>(&model, 26))
                    .unwrap()
                    .curve_font_name
            ),
            font.split('\'').nth(1)
        );
    }
}

#[test]
fn fonts() {
    assert_maps("", "#100=CURVE_STYLE_FONT_PATTERN(2.,1.);", |_| {
        CurveFontPattern {
            on_segment: 2.0,
            off_segment: 1.0,
        }
    });
    assert_maps(
        "",
        "#100=DRAUGHTING_PRE_DEFINED_CURVE_FONT('chain');",
        |_| PredefinedCurveFont {
            curve_font_name: "chain".into(),
        },
    );
    assert_maps("", "#100=SOLID_CURVE_FONT('continuous');", |_| {
        SolidCurveFont {
            curve_font_name: "continuous".into(),
        }
    });
    assert_maps(
        "",
        &format!("#100=EXTERNALLY_DEFINED_CURVE_FONT(IDENTIFIER('zigzag'),#101);{SOURCE}"),
        |_| ExternallyDefinedCurveFont {
            curve_font_name: "zigzag".into(),
            curve_font_reference: "RAL".into(),
        },
    );
    let given = format!("{PART}#27=CURVE_STYLE_FONT_PATTERN(2.,1.);");
    assert_maps(
        &given,
        &format!("#100=USER_DEFINED_CURVE_FONT('own',(#27),'',#101,#24);{SYMBOL}"),
        |m| UserDefinedCurveFont {
            curve_font_name: "own".into(),
            pattern: vec![at(m, 27)],
            segment_symbol: at(m, 10),
        },
    );

    let mut model = Model::new();
    assert_eq!(
        refused(&mut model, |m| m.insert(PredefinedCurveFont {
            curve_font_name: "wavy".into()
        }))
        .rule(),
        Some("Predefined_curve_font.WR1")
    );
    assert_eq!(
        refused(&mut model, |m| m.insert(SolidCurveFont {
            curve_font_name: "dashed".into()
        }))
        .rule(),
        Some("Solid_curve_font.WR1")
    );
    refused(&mut model, |m| {
        m.insert(CurveFont {
            curve_font_name: "no pattern".into(),
        })
    });
}

#[test]
fn markers() {
    assert_maps("", "#100=PRE_DEFINED_MARKER('dot');", |_| Marker {});
    assert_maps("", "#100=PRE_DEFINED_POINT_MARKER_SYMBOL('dot');", |_| {
        PredefinedMarker {}
    });
    assert_maps(
        "",
        &format!("#100=EXTERNALLY_DEFINED_MARKER(IDENTIFIER(''),#101,'');{SOURCE}"),
        |_| ExternallyDefinedMarker {
            marker_reference: "RAL".into(),
        },
    );
    assert_maps(
        PART,
        &format!("#100=USER_DEFINED_MARKER('',#101,#24,'');{SYMBOL}"),
        |m| UserDefinedMarker { symbol: at(m, 10) },
    );
    assert_eq!(
        errors(&model("#1=PRE_DEFINED_POINT_MARKER_SYMBOL('star');")),
        ["pre_defined_point_marker_symbol.WR1"]
    );
}

#[test]
fn point_appearance() {
    let given = format!("{PART}#26=PRE_DEFINED_POINT_MARKER_SYMBOL('x');");
    assert_maps(
        &given,
        "#100=POINT_STYLE('',#26,POSITIVE_LENGTH_MEASURE(2.),#91);",
        |m| PointAppearance {
            marker: at(m, 26),
            colour: at(m, 91),
            size: 2.0,
        },
    );
}

#[test]
fn a_marker_type_is_a_marker_with_no_instance() {
    let ring = "=POINT_STYLE('',MARKER_TYPE(.RING.),POSITIVE_LENGTH_MEASURE(2.),#91);";
    let mut model = part(&format!("#100{ring}"));
    let style = model.get(at::<PointAppearance>(&model, 100)).unwrap();
    assert_eq!(style.marker.to_string(), "#100/marker");
    assert!(model.is::<PredefinedMarker>(style.marker));
    model.insert(style).unwrap();
    assert_records(&model, &format!("{PART}#100{ring}#101{ring}"));
}

#[test]
fn terminators() {
    assert_maps(
        "",
        "#100=PRE_DEFINED_TERMINATOR_SYMBOL('filled arrow');",
        |_| PredefinedTerminator {},
    );
    assert_maps(
        "",
        &format!("#100=EXTERNALLY_DEFINED_TERMINATOR_SYMBOL(IDENTIFIER(''),#101);{SOURCE}"),
        |_| ExternallyDefinedTerminator {
            terminator_reference: "RAL".into(),
        },
    );
    assert_maps(
        PART,
        &format!("#100=USER_DEFINED_TERMINATOR_SYMBOL('',#101,#24,'');{SYMBOL}"),
        |m| UserDefinedTerminator { symbol: at(m, 10) },
    );
    refused(&mut Model::new(), |m| m.insert(Terminator {}));
    assert_eq!(
        errors(&model("#1=PRE_DEFINED_TERMINATOR_SYMBOL('hook');")),
        ["pre_defined_terminator_symbol.WR1"]
    );
}

#[test]
fn a_vector_style_is_its_own_terminator() {
    let record = "#100=VECTOR_STYLE('',#54,POSITIVE_LENGTH_MEASURE(0.5),#91,'open arrow');";
    let arrow = |m: &Model| VectorAppearance {
        colour: at(m, 91),
        font: at(m, 54),
        width: 0.5,
        terminator_type: at(m, 100),
    };
    let read = part(record);
    assert_eq!(
        read.get(at::<VectorAppearance>(&read, 100)).unwrap(),
        arrow(&read)
    );

    let mut written = part("#100=PRE_DEFINED_TERMINATOR_SYMBOL('open arrow');");
    written.insert(arrow(&written)).unwrap();
    assert_records(&written, &format!("{PART}{record}"));
}

#[test]
fn surface_appearance_and_colour() {
    for (text, side) in [
        ("POSITIVE", SurfaceSide::Positive),
        ("NEGATIVE", SurfaceSide::Negative),
        ("BOTH", SurfaceSide::Both),
    ] {
        let records = format!(
            "#100=SURFACE_STYLE_USAGE(.{text}.,#101);#101=SURFACE_SIDE_STYLE('',(#61,#26));"
        );
        assert_maps(
            &format!("{PART}#26=SURFACE_STYLE_BOUNDARY(#44);"),
            &records,
            |m| SurfaceAppearance {
                side,
                styles: vec![at(m, 61), at(m, 26)],
            },
        );
    }
    let records = "#100=SURFACE_STYLE_FILL_AREA(#101);#101=FILL_AREA_STYLE('',(#102));#102=FILL_AREA_STYLE_COLOUR('',#94);";
    assert_maps(PART, records, |m| SurfaceColour {
        assigned_colour: at(m, 94),
    });
}

#[test]
fn lines_on_a_surface() {
    assert_maps(PART, "#100=SURFACE_STYLE_BOUNDARY(#44);", |m| {
        BoundaryCurveAppearance { style: at(m, 44) }
    });
    assert_maps(PART, "#100=SURFACE_STYLE_CONTROL_GRID(#44);", |m| {
        ControlGridAppearance { style: at(m, 44) }
    });
    assert_maps(PART, "#100=SURFACE_STYLE_SEGMENTATION_CURVE(#44);", |m| {
        SegmentationCurveAppearance { style: at(m, 44) }
    });
    assert_maps(PART, "#100=SURFACE_STYLE_SILHOUETTE(#44);", |m| {
        SilhouetteCurveAppearance { style: at(m, 44) }
    });
    let lines = |m: &Model| ParameterLineAppearance {
        style: at(m, 44),
        number_of_u_curves: 2,
        number_of_v_curves: 5,
    };
    assert_maps(
        PART,
        "#100=SURFACE_STYLE_PARAMETER_LINE(#44,(U_DIRECTION_COUNT(2),V_DIRECTION_COUNT(5)));",
        lines,
    );
    let swapped =
        part("#100=SURFACE_STYLE_PARAMETER_LINE(#44,(V_DIRECTION_COUNT(5),U_DIRECTION_COUNT(2)));");
    assert_eq!(
        swapped
            .get(at::<ParameterLineAppearance>(&swapped, 100))
            .unwrap(),
        lines(&swapped)
    );
}

#[test]
fn rendering_and_transparency() {
    let plain = |m: &Model| SurfaceStyleRendering {
        assigned_colour: at(m, 91),
        transparency: None,
        reflectance: None,
    };
    assert_maps(
        PART,
        "#100=SURFACE_STYLE_RENDERING(.NORMAL_SHADING.,#91);",
        plain,
    );
    assert_maps("", "#100=SURFACE_STYLE_REFLECTANCE_AMBIENT(0.5);", |_| {
        SurfaceReflectance { ambient: 0.5 }
    });
    let records = "#100=SURFACE_STYLE_RENDERING_WITH_PROPERTIES(.NORMAL_SHADING.,#91,(#101,#26));#101=SURFACE_STYLE_TRANSPARENT(0.25);";
    assert_maps(
        &format!("{PART}#26=SURFACE_STYLE_REFLECTANCE_AMBIENT(0.5);"),
        records,
        |m| SurfaceStyleRendering {
            transparency: Some(0.25),
            reflectance: Some(at(m, 26)),
            ..plain(m)
        },
    );
    let error = refused(&mut part(""), |m| {
        m.insert(SurfaceStyleRendering {
            transparency: Some(2.0),
            ..plain(m)
        })
    });
    assert_eq!(error.rule(), Some("surface_style_transparent.WR1"));
}
