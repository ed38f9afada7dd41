//! What the macros generate for selects and subtypes.

use steparm::prelude::*;

pub mod mim {
    use steparm::prelude::*;

    #[mim_entity]
    pub struct fruit {}

    #[mim_entity(subtype_of(fruit))]
    pub struct citrus {}

    #[mim_entity(subtype_of(fruit))]
    pub struct import {}

    #[mim_entity(subtype_of(citrus))]
    pub struct lemon {}

    #[mim_entity(subtype_of(citrus, import))]
    pub struct yuzu {}

    #[mim_entity]
    pub struct r#box {}

    #[mim_type]
    pub struct grams(pub f64);

    #[mim_enumeration]
    pub enum fill_level {
        half_full,
        full,
    }

    #[mim_select]
    pub enum load {
        fruit(Ref<fruit>),
        r#box(Ref<r#box>),
        grams(grams),
        fill_level(fill_level),
    }

    #[mim_entity]
    pub struct basket {
        pub load: load,
    }

    #[mim_entity]
    pub struct shelf {
        pub goods: load,
    }
}

macro_rules! entities {
    ($($name:ident $keys:tt = $element:ident;)*) => {$(
        #[arm_entity $keys]
        #[mapping($element)]
        #[derive(Debug, PartialEq)]
        pub struct $name {}
    )*};
}

entities! {
    Fruit() = fruit;
    Citrus(subtype_of(Fruit)) = citrus;
    Import(subtype_of(Fruit)) = import;
    Lemon(subtype_of(Citrus)) = lemon;
    Yuzu(subtype_of(Citrus, Import)) = yuzu;
    Carton() = box;
}

#[defined_type]
#[derive(Clone, Debug, PartialEq)]
pub struct Grams(pub f64);

#[enumeration]
#[derive(Clone, Debug, PartialEq)]
pub enum FillLevel {
    HalfFull,
    Full,
}

#[select]
#[derive(Clone, Debug, PartialEq)]
pub enum Produce {
    Citrus(Ref<Citrus>),
}

#[select]
#[derive(Clone, Debug, PartialEq)]
pub enum Load {
    Grams(Grams),
    FillLevel(FillLevel),
    Carton(Ref<Carton>),
    Produce(Produce),
}

#[arm_entity]
#[mapping(basket)]
#[derive(Clone, Debug, PartialEq)]
pub struct Basket {
    #[mapping(basket.load -> load = grams, to = Grams)]
    #[mapping(basket.load -> load = fill_level, to = FillLevel)]
    #[mapping(basket.load -> load)]
    pub load: Load,
}

#[extensible_select(generic_entity)]
#[derive(Clone, Debug, PartialEq)]
pub enum Goods {
    Lemon(Ref<Lemon>),
}

#[extensible_select(generic_entity, based_on = Goods)]
#[derive(Debug, PartialEq)]
pub enum ImportedGoods {
    Import(Ref<Import>),
}

#[select(based_on = ImportedGoods)]
pub enum PackedGoods {
    Carton(Ref<Carton>),
}

#[arm_entity]
#[mapping(shelf)]
#[derive(Clone, Debug, PartialEq)]
pub struct Shelf {
    #[mapping(shelf.goods -> load)]
    pub goods: Goods,
}

#[test]
fn upcast_reaches_every_generation() {
    let mut model = Model::new();
    let (lemon, yuzu) = (
        model.insert(Lemon {}).unwrap(),
        model.insert(Yuzu {}).unwrap(),
    );
    let fruits: [Ref<Fruit>; 2] = [lemon.upcast(), yuzu.upcast::<Import>().upcast()];
    assert_eq!(model.refs::<Fruit>().collect::<Vec<_>>(), fruits);
}

#[test]
fn every_kind_of_member_reads_back_as_its_variant() {
    let mut model = Model::new();
    let (lemon, carton) = (
        model.insert(Lemon {}).unwrap(),
        model.insert(Carton {}).unwrap(),
    );
    assert_eq!(
        Load::of(lemon),
        Load::Produce(Produce::Citrus(lemon.upcast()))
    );
    for load in [
        Load::Grams(Grams(2.5)),
        Load::FillLevel(FillLevel::HalfFull),
        Load::of(carton),
        Load::of(lemon),
    ] {
        let basket = model.insert(Basket { load: load.clone() }).unwrap();
        assert_eq!(model.get(basket).unwrap().load, load);
    }
    let text = String::from_utf8(model.to_bytes()).unwrap();
    assert!(
        text.contains("BASKET(GRAMS(2.5))") && text.contains("BASKET(FILL_LEVEL(.HALF_FULL.))"),
        "{text}"
    );
}

#[test]
fn of_reaches_the_base_of_a_chain_and_agrees_with_reading() {
    let mut model = Model::new();
    let (lemon, yuzu) = (
        model.insert(Lemon {}).unwrap(),
        model.insert(Yuzu {}).unwrap(),
    );
    let carton = model.insert(Carton {}).unwrap();
    for (goods, expected) in [
        (Goods::of(lemon), Goods::Lemon(lemon)),
        (Goods::of(yuzu), Goods::Other(yuzu.into())),
        (Goods::of(carton), Goods::Other(carton.into())),
    ] {
        assert_eq!(goods, expected);
        let shelf = model.insert(Shelf { goods }).unwrap();
        assert_eq!(model.get(shelf).unwrap().goods, expected);
    }
}

#[test]
fn an_extension_converts_to_its_base() {
    let carton = Model::new().insert(Carton {}).unwrap();
    let goods = Goods::from(ImportedGoods::from(PackedGoods::Carton(carton)));
    assert_eq!(goods.reference(), carton.any());
    assert_eq!(AnyRef::from(goods), carton.any());
}

#[test]
fn a_closed_select_keeps_an_unexpected_reference_in_its_first_entity() {
    let text = "ISO-10303-21;HEADER;FILE_SCHEMA(('X'));ENDSEC;DATA;#1=PEBBLE();#2=BASKET(#1);ENDSEC;END-ISO-10303-21;";
    let model = Model::parse(text).unwrap();
    let basket = model.get(model.refs::<Basket>().next().unwrap()).unwrap();
    assert!(
        matches!(basket.load, Load::Carton(kept) if kept.to_string() == "#1"),
        "{basket:?}"
    );
}

#[cfg(feature = "serde")]
#[test]
fn the_serde_feature_derives_with_lower_case_variants() {
    let basket = Basket {
        load: Load::FillLevel(FillLevel::HalfFull),
    };
    let json = serde_json::to_string(&basket).unwrap();
    assert_eq!(json, r#"{"load":{"fill_level":"half_full"}}"#);
    assert_eq!(serde_json::from_str::<Basket>(&json).unwrap(), basket);
}
