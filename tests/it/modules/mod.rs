//! The product data modules, against Part 21 text worked out from their mapping tables.

mod approvals;
mod assemblies;
mod certification;
mod classification;
mod conveniences;
mod corpus;
mod dates;
mod documents;
mod measures;
mod people;
mod products;
mod qualifications;
mod software;

/// A product `#3`, its version `#4` and the version's view `#6`, in the context `#5`.
const BRACKET: &str = "
    #1=APPLICATION_CONTEXT('mechanical design');
    #2=PRODUCT_CONTEXT('',#1,'mechanical');
    #3=PRODUCT('BR-100','Bracket','',(#2));
    #4=PRODUCT_DEFINITION_FORMATION('A','',#3);
    #5=PRODUCT_DEFINITION_CONTEXT('part definition',#1,'design');
    #6=PRODUCT_DEFINITION('main','',#4,#5);";

/// A person `#11`, an organization `#12` and the one in the other, `#13`.
const ADA: &str = "
    #11=PERSON('ae','Example','Ada',$,$,$);
    #12=ORGANIZATION($,'Acme','');
    #13=PERSON_AND_ORGANIZATION(#11,#12);";

/// 10 February 1999 as `#21`, and with the time 10:22 at UTC+9 as `#24`.
const FEBRUARY: &str = "
    #21=CALENDAR_DATE(1999,10,2);
    #22=COORDINATED_UNIVERSAL_TIME_OFFSET(9,$,.AHEAD.);
    #23=LOCAL_TIME(10,22,$,#22);
    #24=DATE_AND_TIME(#21,#23);";

/// A certification `#32`.
const ISO: &str = "
    #31=CERTIFICATION_TYPE('quality');
    #32=CERTIFICATION('ISO 9001','',#31);";

const NONE: [&str; 0] = [];

fn some(text: &str) -> Option<String> {
    Some(text.into())
}

#[test]
fn the_modules_compose() {
    steparm::Registry::linked().assert_sound();
}
