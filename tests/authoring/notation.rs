//! The signs and constructs that no module of the standard here happens to use.

use steparm::prelude::*;
use steparm::{ErrorKind, Level};

use crate::support::{model, records};

pub mod mim {
    use steparm::prelude::*;

    #[mim_entity]
    pub struct node {
        pub name: String,
        pub first: Option<Ref<node>>,
        pub second: Option<Ref<node>>,
        #[bag(0..)]
        pub weights: Vec<i64>,
        #[list(0..)]
        pub tags: Vec<Ref<tag>>,
    }

    #[mim_entity(subtype_of(node))]
    pub struct lit_node {
        pub lumens: f64,
    }

    #[mim_entity(subtype_of(node))]
    pub struct wet_node {
        pub litres: f64,
    }

    #[mim_entity]
    pub struct tag {
        pub text: String,
    }

    #[mim_entity]
    pub struct link {
        pub parent: Ref<node>,
        pub child: Ref<node>,
    }
}

#[arm_entity]
#[mapping(node !{node.name = "hidden"})]
#[derive(Debug, PartialEq)]
pub struct Node {
    #[mapping(node.name)]
    pub name: String,
    #[bag(0..)]
    #[mapping(node.weights[i])]
    pub weights: Vec<i64>,
    #[list(0..)]
    #[mapping(node.tags[i] -> tag tag.text)]
    pub tags: Vec<String>,
    #[array(1..=2)]
    #[mapping([node.first ->] [node.second ->] node)]
    pub pair: Option<Vec<Ref<Node>>>,
    #[set(0..)]
    #[mapping(node <- link.parent link.child -> node *{node <- link.parent link.child -> node}, read_only)]
    pub descendants: Vec<Ref<Node>>,
}

#[arm_entity]
#[mapping(link {<link.parent -> node node.name = "root"> <link.child -> node node.name = "leaf">}, read_only)]
#[derive(Debug, PartialEq)]
pub struct Edge {}

#[arm_entity(subtype_of(Node))]
#[mapping([lit_node <= |node|] [wet_node])]
#[derive(Debug, PartialEq)]
pub struct Fountain {
    pub name: String,
    #[bag(0..)]
    pub weights: Vec<i64>,
    #[list(0..)]
    pub tags: Vec<String>,
    #[array(1..=2)]
    pub pair: Option<Vec<Ref<Node>>>,
    #[set(0..)]
    pub descendants: Vec<Ref<Node>>,
    #[mapping(lit_node.lumens)]
    pub lumens: f64,
    #[mapping(wet_node.litres)]
    pub litres: f64,
}

fn node(name: &str) -> Node {
    Node {
        name: name.into(),
        weights: vec![],
        tags: vec![],
        pair: None,
        descendants: vec![],
    }
}

fn numbers<T>(references: impl IntoIterator<Item = Ref<T>>) -> Vec<String> {
    references
        .into_iter()
        .map(|reference| reference.to_string())
        .collect()
}

const TREE: &str =
    "#1=NODE('root',$,$,(),());#2=NODE('branch',$,$,(),());#3=NODE('leaf',$,$,(),());
    #4=NODE('hidden',$,$,(),());#5=LINK(#1,#2);#6=LINK(#2,#3);#7=LINK(#3,#2);";

#[test]
fn a_negative_constraint_excludes_in_both_directions() {
    let mut model = model(TREE);
    assert_eq!(numbers(model.refs::<Node>()), ["#1", "#2", "#3"]);
    assert_eq!(
        model.insert(node("hidden")).unwrap_err().kind(),
        ErrorKind::Unmappable
    );
}

#[test]
fn one_or_more_paths_are_required() {
    assert_eq!(numbers(model(TREE).refs::<Edge>()), ["#5", "#6"]);
}

#[test]
fn a_repeated_path_is_followed_both_ways_and_ends_in_a_circle() {
    let model = model(TREE);
    let nodes: Vec<_> = model.refs::<Node>().collect();
    assert_eq!(
        numbers(model.get(nodes[0]).unwrap().descendants),
        ["#2", "#3"]
    );
    assert_eq!(
        numbers(model.referrers::<Node>(nodes[2])),
        ["#1", "#2", "#3"]
    );
}

#[test]
fn a_read_only_attribute_refuses_a_change() {
    let mut model = model(TREE);
    let root = model.refs::<Node>().next().unwrap();
    assert_eq!(
        model
            .update(root, |root| root.descendants.clear())
            .unwrap_err()
            .kind(),
        ErrorKind::Unmappable
    );
}

#[test]
fn bags_arrays_and_lists_of_helpers_are_written_in_order() {
    let mut model = model("#1=NODE('a',$,$,(),());\n#2=NODE('b',$,$,(),());");
    let pair: Vec<_> = model.refs::<Node>().collect();
    let new = Node {
        weights: vec![5, 5, 2],
        tags: vec!["x".into(), "y".into()],
        pair: Some(vec![pair[1], pair[0]]),
        ..node("c")
    };
    let new = model.insert(new).unwrap();
    assert_eq!(
        records(&model)[2..],
        [
            "#3=NODE('c',#2,#1,(5,5,2),(#4,#5));",
            "#4=TAG('x');",
            "#5=TAG('y');"
        ]
    );

    model
        .update(new, |node| {
            (node.tags, node.pair) = (vec!["y".into(), "z".into()], None)
        })
        .unwrap();
    assert_eq!(
        records(&model)[2..],
        [
            "#3=NODE('c',$,$,(5,5,2),(#5,#6));",
            "#5=TAG('y');",
            "#6=TAG('z');"
        ]
    );
    let error = model
        .update(new, |node| node.pair = Some(vec![pair[0]]))
        .unwrap_err();
    assert_eq!(error.rule(), Some("bounds"));
}

#[test]
fn required_entities_make_a_complex_instance_and_an_arm_file_a_simple_one() {
    let fountain = || Fountain {
        name: "f".into(),
        weights: vec![],
        tags: vec![],
        pair: None,
        descendants: vec![],
        lumens: 1.5,
        litres: 2.0,
    };
    let mut model = Model::new();
    let inserted = model.insert(fountain()).unwrap();
    assert_eq!(
        records(&model),
        ["#1=(LIT_NODE(1.5)NODE('f',$,$,(),())WET_NODE(2.));"]
    );
    model
        .update(inserted.upcast::<Node>(), |node| node.name = "g".into())
        .unwrap();
    assert_eq!(
        model.get(inserted).unwrap(),
        Fountain {
            name: "g".into(),
            ..fountain()
        }
    );
    assert_eq!(
        records(&model.convert(Level::Arm).unwrap().model),
        ["#1=FOUNTAIN('g',(),(),$,(),1.5,2.);"]
    );
}

#[enumeration(extensible)]
#[derive(Debug, PartialEq)]
pub enum Wiring {
    #[arm(name = "rs232")]
    Serial,
}

#[enumeration(based_on = Wiring)]
#[derive(Debug, PartialEq)]
pub enum FastWiring {
    Fibre,
}

/// A socket may lead to another, so it and this select hold each other.
#[select]
#[derive(Debug, PartialEq)]
pub enum SocketTarget {
    Socket(Ref<Socket>),
}

#[arm_entity(unmapped)]
#[derive(Debug, PartialEq)]
pub struct Socket {
    pub leads_to: Option<SocketTarget>,
    pub wiring: Wiring,
}

#[arm_entity(unmapped, subtype_of(Socket))]
pub struct WallSocket {
    #[arm(renames = leads_to)]
    pub feeds: Option<SocketTarget>,
    pub wiring: Wiring,
}

#[arm_entity(unmapped, subtype_of(Socket))]
pub struct DataSocket {
    pub leads_to: Option<SocketTarget>,
    pub wiring: FastWiring,
}

#[arm_entity(unmapped, subtype_of(WallSocket, DataSocket))]
pub struct WallDataSocket {
    pub feeds: Option<SocketTarget>,
    pub wiring: FastWiring,
}

#[test]
fn an_attribute_that_one_supertype_renames_is_one_field() -> Result<(), Error> {
    let mut model = Model::with_level(Level::Arm);
    let first = model.insert(Socket {
        leads_to: None,
        wiring: Wiring::Serial,
    })?;
    let second = model.insert(WallDataSocket {
        feeds: Some(SocketTarget::Socket(first)),
        wiring: FastWiring::Fibre,
    })?;
    let as_data = model.get(second.upcast::<DataSocket>())?;
    assert_eq!(as_data.leads_to, Some(SocketTarget::Socket(first)));
    let text = String::from_utf8_lossy(&model.to_bytes()).into_owned();
    assert!(text.contains("#1=SOCKET($,.RS232.);"), "{text}");
    assert!(text.contains("#2=WALL_DATA_SOCKET(#1,.FIBRE.);"), "{text}");
    Ok(())
}
