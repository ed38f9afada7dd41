//! The geometry and style modules, and the styling profile.

mod appearance_assignment;
mod bodies;
mod corpus;
mod effective;
mod exporters;
mod geometry;
mod painting;
mod styles;

use steparm::Model;
use steparm::styling_profile::Styling;

use crate::support::{AP214, model_in};

/// The product #4, whose representation #10 holds the solid #11 and the curve #20. The solid has the
/// shell #12 with the faces #13 and #14, which share the edge #18. The rest are ready-made assignments:
/// #31 red, #32 green and #33 blue for surfaces, and #34 yellow for curves.
const PART: &str = "
    #1=APPLICATION_CONTEXT('');#2=PRODUCT_CONTEXT('',#1,'');#3=PRODUCT_DEFINITION_CONTEXT('',#1,'');
    #4=PRODUCT('P','',$,(#2));#5=PRODUCT_DEFINITION_FORMATION('',$,#4);#6=PRODUCT_DEFINITION('',$,#5,#3);
    #7=PRODUCT_DEFINITION_SHAPE('',$,#6);#8=SHAPE_DEFINITION_REPRESENTATION(#7,#10);
    #9=GEOMETRIC_REPRESENTATION_CONTEXT('','',3);#10=SHAPE_REPRESENTATION('',(#11,#20,#24),#9);
    #11=MANIFOLD_SOLID_BREP('',#12);#12=CLOSED_SHELL('',(#13,#14));
    #13=ADVANCED_FACE('',(#15),#25,.T.);#14=ADVANCED_FACE('',(#15),#25,.F.);
    #15=FACE_BOUND('',#16,.T.);#16=EDGE_LOOP('',(#17));#17=ORIENTED_EDGE('',*,*,#18,.T.);
    #18=EDGE_CURVE('',#19,#19,#21,.T.);#19=VERTEX_POINT('',#22);
    #20=POLYLINE('',(#22,#23));#21=CIRCLE('',#24,1.);
    #22=CARTESIAN_POINT('',(1.,0.,0.));#23=CARTESIAN_POINT('',(0.,0.,0.));
    #24=AXIS2_PLACEMENT_3D('',#23,$,$);#25=PLANE('',#24);
    #31=PRESENTATION_STYLE_ASSIGNMENT((#41));#41=SURFACE_STYLE_USAGE(.BOTH.,#51);#51=SURFACE_SIDE_STYLE('',(#61));
    #61=SURFACE_STYLE_FILL_AREA(#71);#71=FILL_AREA_STYLE('',(#81));#81=FILL_AREA_STYLE_COLOUR('',#91);#91=COLOUR_RGB('',1.,0.,0.);
    #32=PRESENTATION_STYLE_ASSIGNMENT((#42));#42=SURFACE_STYLE_USAGE(.BOTH.,#52);#52=SURFACE_SIDE_STYLE('',(#62));
    #62=SURFACE_STYLE_FILL_AREA(#72);#72=FILL_AREA_STYLE('',(#82));#82=FILL_AREA_STYLE_COLOUR('',#92);#92=COLOUR_RGB('',0.,1.,0.);
    #33=PRESENTATION_STYLE_ASSIGNMENT((#43));#43=SURFACE_STYLE_USAGE(.BOTH.,#53);#53=SURFACE_SIDE_STYLE('',(#63));
    #63=SURFACE_STYLE_FILL_AREA(#73);#73=FILL_AREA_STYLE('',(#83));#83=FILL_AREA_STYLE_COLOUR('',#93);#93=DRAUGHTING_PRE_DEFINED_COLOUR('blue');
    #34=PRESENTATION_STYLE_ASSIGNMENT((#44));#44=CURVE_STYLE('',#54,POSITIVE_LENGTH_MEASURE(0.5),#94);
    #54=DRAUGHTING_PRE_DEFINED_CURVE_FONT('dashed');#94=DRAUGHTING_PRE_DEFINED_COLOUR('yellow');
";

/// [`PART`] and these records.
fn part(records: &str) -> Model {
    model_in(AP214, &format!("{PART}{records}"))
}

/// Every appearance in a few words. The pass over the file must agree with the question about one item.
fn looks(model: &Model) -> Vec<String> {
    let all = model.appearances();
    for look in &all {
        let alone: Vec<_> = model
            .appearance(look.item)
            .into_iter()
            .chain(model.appearances_in_context(look.item))
            .collect();
        assert_eq!(
            alone,
            all.iter()
                .filter(|other| other.item == look.item)
                .cloned()
                .collect::<Vec<_>>()
        );
    }
    let describe = |look: &steparm::styling_profile::Appearance| {
        let mut words = format!("{} {}", look.item, look.colour);
        words.extend((look.transparency != 0.0).then(|| format!(" {}", look.transparency)));
        words.extend((!look.visible).then_some(" hidden"));
        words.extend(look.context.iter().map(|step| format!(" in {step}")));
        words
    };
    all.iter().map(describe).collect()
}
