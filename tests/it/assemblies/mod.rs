//! The assembly profile, and the looks of occurrences.

mod corpus;
mod editing;
mod following;
mod leftovers;
mod painting;
mod reading;

use steparm::assembly_profile::Assemblies;
use steparm::{AnyRef, Model};

use crate::support::{AP242, model_in};

/// Contexts, the units #4 (millimetre) and #7 (inch), a point at the origin, and what a sphere needs.
const START: &str = "#1=APPLICATION_CONTEXT('');#2=PRODUCT_CONTEXT('',#1,'');#3=PRODUCT_DEFINITION_CONTEXT('part definition',#1,'design');
#4=(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.));#5=LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(25.4),#4);
#6=DIMENSIONAL_EXPONENTS(1.,0.,0.,0.,0.,0.,0.);#7=(CONVERSION_BASED_UNIT('INCH',#5)LENGTH_UNIT()NAMED_UNIT(#6));
#8=CARTESIAN_POINT('',(0.,0.,0.));#9=AXIS2_PLACEMENT_3D('',#8,$,$);#10=SPHERICAL_SURFACE('',#9,1.);
#11=VERTEX_POINT('',#8);#12=VERTEX_LOOP('',#11);#13=FACE_BOUND('',#12,.T.);\n";

/// The product `#n00` named `Pn`, with the view `#n02`, the origin `#n05` and the shape `#n06` in this
/// unit. `items` are the shape's other items, each after a comma.
fn product(n: usize, unit: usize, items: &str) -> String {
    format!(
        "#{n}00=PRODUCT('P{n}','',$,(#2));#{n}01=PRODUCT_DEFINITION_FORMATION('A',$,#{n}00);#{n}02=PRODUCT_DEFINITION('',$,#{n}01,#3);
#{n}03=PRODUCT_DEFINITION_SHAPE('',$,#{n}02);#{n}04=(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNIT_ASSIGNED_CONTEXT((#{unit}))REPRESENTATION_CONTEXT('',''));
#{n}05=AXIS2_PLACEMENT_3D('',#8,$,$);#{n}06=SHAPE_REPRESENTATION('',(#{n}05{items}),#{n}04);#{n}07=SHAPE_DEFINITION_REPRESENTATION(#{n}03,#{n}06);\n"
    )
}

/// A [`product`] with the solid `#n10`, whose faces are `#n12` and `#n13`.
fn part(n: usize) -> String {
    product(n, 4, &format!(",#{n}10"))
        + &format!(
            "#{n}10=MANIFOLD_SOLID_BREP('',#{n}11);#{n}11=CLOSED_SHELL('',(#{n}12,#{n}13));
#{n}12=ADVANCED_FACE('',(#13),#10,.T.);#{n}13=ADVANCED_FACE('',(#13),#10,.F.);\n"
        )
}

/// A usage with no placement.
fn usage(number: usize, parent: usize, child: usize) -> String {
    format!(
        "#{number}=NEXT_ASSEMBLY_USAGE_OCCURRENCE('{number}','U{number}','',#{parent}02,#{child}02,$);\n"
    )
}

fn file(records: &str) -> Model {
    model_in(AP242, &format!("{START}{records}"))
}

fn open(name: &str) -> Model {
    Model::open(std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join(name)).unwrap()
}

#[track_caller]
fn path(model: &Model, path: &str) -> Vec<AnyRef> {
    path.split('/')
        .map(|step| model.resolve(step).unwrap())
        .collect()
}

/// Each occurrence as its path, its name and its origin.
fn outline(model: &Model) -> Vec<String> {
    let tree = model.tree();
    let line = |occurrence: steparm::assembly_profile::Occurrence<'_>| {
        let origin = occurrence.placement().map(|placement| {
            placement
                .origin()
                .map(|length| (length * 1e6).round() / 1e6 + 0.0)
        });
        let origin = origin.map_or("nowhere".to_owned(), |[x, y, z]| format!("{x} {y} {z}"));
        format!("{occurrence} {} {origin}", occurrence.name())
            .trim()
            .to_owned()
    };
    tree.occurrences().map(line).collect()
}

fn parts_list(tree: &steparm::assembly_profile::Tree<'_>) -> Vec<String> {
    let lines = tree.parts_list().into_iter();
    lines
        .map(|line| format!("{} {}", line.quantity, line.part.id))
        .collect()
}

/// So many levels, each of which uses the next so many times. The last, `P1`, is a part.
fn levels(count: usize, uses: usize) -> Model {
    let level = |n| {
        let usages = (0..uses).map(|at| usage(n * 100 + 50 + at, n, n - 1));
        product(n, 4, "") + &usages.collect::<String>()
    };
    file(&(part(1) + &(2..=count + 1).map(level).collect::<String>()))
}
