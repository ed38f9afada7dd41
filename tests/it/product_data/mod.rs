//! The property profile: properties, materials and their units.

mod reading;
mod setting;
mod units;

use std::path::PathBuf;

use steparm::product_identification::Product;
use steparm::{Model, Ref};

use crate::support::folder;

/// A file of `tests/cases`, and its one product.
fn case(name: &str) -> (Model, Ref<Product>) {
    let model = Model::open(format!("tests/cases/{name}.stp")).unwrap();
    let product = model.refs().next().unwrap();
    (model, product)
}

/// A real file, named as in the tables of `assemblies/`. `None` after saying that the test is skipped.
fn real(name: &str) -> Option<PathBuf> {
    Some(match name.split_once('/').unwrap() {
        ("corpus", file) => folder("STEPARM_CORPUS")?.join(file),
        (_, file) => folder("STEPARM_ASSEMBLIES")?.join(file),
    })
}

/// A pin `#3` with its version `#4`, view `#6` and shape `#7`, in millimetres `#8` and the context `#9`.
const PIN: &str = "
    #1=APPLICATION_CONTEXT('mechanical design');
    #2=PRODUCT_CONTEXT('',#1,'mechanical');
    #3=PRODUCT('P-1','Pin','',(#2));
    #4=PRODUCT_DEFINITION_FORMATION('A','',#3);
    #5=PRODUCT_DEFINITION_CONTEXT('part definition',#1,'design');
    #6=PRODUCT_DEFINITION('main','',#4,#5);
    #7=PRODUCT_DEFINITION_SHAPE('','',#6);
    #8=(LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT(.MILLI.,.METRE.));
    #9=(GEOMETRIC_REPRESENTATION_CONTEXT(3) GLOBAL_UNIT_ASSIGNED_CONTEXT((#8)) REPRESENTATION_CONTEXT('',''));
    #10=CARTESIAN_POINT('',(0.,0.,0.));
    #11=SHAPE_REPRESENTATION('',(#10),#9);
    #12=SHAPE_DEFINITION_REPRESENTATION(#7,#11);";
