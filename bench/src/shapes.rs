//! Jobs on files of one shape each, at two sizes: many solids, many styles, many usages and many categories.

use std::ffi::OsStr;
use std::fs::File;
use std::io::{BufWriter, Write};
use std::path::{Path, PathBuf};

use anyhow::Result;

use crate::measure::{Job, medians};
use crate::{Bench, GROWTH_TARGET, judged, print_heading};

/// Writes the records of a file of some size.
type Shape = fn(&mut Writer, usize) -> Result<()>;

const PAINT: &str = "paint FILE --part TOP --colour blue -o OUT";

/// What the file is like, how it is written, and the command lines to time on it.
#[rustfmt::skip]
const SHAPES: &[(&str, Shape, &[&str])] = &[
    ("solids in one representation, unstyled", |out, n| in_one(out, n, 0, false), &[PAINT, "paint FILE --part TOP --hide -o OUT"]),
    ("the same, half styled", |out, n| in_one(out, n, n / 2, false), &[PAINT]),
    ("the same, styled through the representation", |out, n| in_one(out, n, 0, true), &[PAINT]),
    ("solids in a representation each, unstyled", |out, n| in_each(out, n, 0, 0), &[PAINT]),
    ("the same, half styled", |out, n| in_each(out, n, n / 2, 0), &[PAINT]),
    ("the same, styled through each representation", |out, n| in_each(out, n, 0, n), &[PAINT]),
    ("solids, each placed with a style", |out, n| placed(out, n, n), &[PAINT]),
    ("placements of one solid, each with a style", |out, n| placed(out, n, 1), &[PAINT, "colours FILE --json"]),
    ("styled items on one face", on_one_face, &[PAINT, "colours FILE --json", "validate FILE"]),
    ("usages of one part", |out, n| assembly(out, n, 1), &["tree FILE --json", "bom FILE", "validate FILE", PAINT]),
    ("usages of a part each", |out, n| assembly(out, n, n), &["tree FILE", "bom FILE", PAINT]),
    ("categories and versions of one product", categories, &["validate FILE"]),
];

pub fn growth(bench: &Bench) -> Result<()> {
    print_heading(&["file", "job", "10,000", "100,000", "growth of time"]);
    for &(name, shape, commands) in SHAPES {
        let (few, many) = (write(bench, shape, 10_000)?, write(bench, shape, 100_000)?);
        for command in commands {
            let [few, many] = medians(
                [
                    &mut job(bench, command, &few),
                    &mut job(bench, command, &many),
                ],
                bench.runs,
            )?;
            let words = command
                .split(' ')
                .filter(|word| !["FILE", "OUT", "-o", "--part", "TOP", "blue"].contains(word));
            println!(
                "| {name} | `{}` | {:.3} s | {:.3} s | {} |",
                words.collect::<Vec<_>>().join(" "),
                few.seconds,
                many.seconds,
                judged(many.seconds / few.seconds, GROWTH_TARGET)
            );
        }
    }
    Ok(())
}

fn job(bench: &Bench, command: &str, file: &Path) -> Job {
    let (words, out): (Vec<_>, _) = (command.split(' ').collect(), bench.work.join("painted.stp"));
    let arguments = words.iter().map(|word| -> &dyn AsRef<OsStr> {
        match *word {
            "FILE" => &file,
            "OUT" => &out,
            _ => word,
        }
    });
    bench
        .job("shape", &arguments.collect::<Vec<_>>())
        .may_find_errors()
}

/// What every file has: #2 and #3 for products, the space #5, its origin #7, and the assignment #17.
const START: &str = "ISO-10303-21;HEADER;FILE_DESCRIPTION((''),'2;1');FILE_NAME('','',(''),(''),'','','');
FILE_SCHEMA(('AP242_MANAGED_MODEL_BASED_3D_ENGINEERING_MIM_LF'));ENDSEC;DATA;
#1=APPLICATION_CONTEXT('');#2=PRODUCT_CONTEXT('',#1,'');#3=PRODUCT_DEFINITION_CONTEXT('part definition',#1,'design');
#4=(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.));
#5=(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNIT_ASSIGNED_CONTEXT((#4))REPRESENTATION_CONTEXT('',''));
#6=CARTESIAN_POINT('',(0.,0.,0.));#7=AXIS2_PLACEMENT_3D('',#6,$,$);#8=SPHERICAL_SURFACE('',#7,1.);
#9=VERTEX_POINT('',#6);#10=VERTEX_LOOP('',#9);#11=COLOUR_RGB('',1.,0.,0.);#12=FILL_AREA_STYLE_COLOUR('',#11);
#13=FILL_AREA_STYLE('',(#12));#14=SURFACE_STYLE_FILL_AREA(#13);#15=SURFACE_SIDE_STYLE('',(#14));
#16=SURFACE_STYLE_USAGE(.BOTH.,#15);#17=PRESENTATION_STYLE_ASSIGNMENT((#16));#18=FACE_BOUND('',#10,.T.);
";
const LAST_OF_START: usize = 18;

struct Writer {
    out: BufWriter<File>,
    last: usize,
    styles: Vec<usize>,
}

fn write(bench: &Bench, shape: Shape, size: usize) -> Result<PathBuf> {
    let path = bench.work.join(format!("shape-{size}.stp"));
    let mut writer = Writer {
        out: BufWriter::new(File::create(&path)?),
        last: LAST_OF_START,
        styles: Vec::new(),
    };
    writer.out.write_all(START.as_bytes())?;
    shape(&mut writer, size)?;
    if !writer.styles.is_empty() {
        let items = list(&writer.styles);
        writer.add(format!(
            "MECHANICAL_DESIGN_GEOMETRIC_PRESENTATION_REPRESENTATION('',{items},#5)"
        ))?;
    }
    writer.out.write_all(b"ENDSEC;END-ISO-10303-21;\n")?;
    writer.out.flush()?;
    Ok(path)
}

fn list(records: &[usize]) -> String {
    let members: Vec<_> = records.iter().map(|record| format!("#{record}")).collect();
    format!("({})", members.join(","))
}

fn repeat(times: usize, each: impl FnMut(usize) -> Result<usize>) -> Result<Vec<usize>> {
    (0..times).map(each).collect()
}

impl Writer {
    fn add(&mut self, record: String) -> Result<usize> {
        self.last += 1;
        writeln!(self.out, "#{}={record};", self.last)?;
        Ok(self.last)
    }

    /// Its face is the record two before it.
    fn solid(&mut self) -> Result<usize> {
        let face = self.add("ADVANCED_FACE('',(#18),#8,.T.)".to_owned())?;
        let shell = self.add(format!("CLOSED_SHELL('',(#{face}))"))?;
        self.add(format!("MANIFOLD_SOLID_BREP('',#{shell})"))
    }

    fn shape(&mut self, items: &[usize]) -> Result<usize> {
        self.add(format!("SHAPE_REPRESENTATION('',{},#5)", list(items)))
    }

    fn style(&mut self, items: &[usize]) -> Result<()> {
        for item in items {
            let style = self.add(format!("STYLED_ITEM('',(#17),#{item})"))?;
            self.styles.push(style);
        }
        Ok(())
    }

    /// Gives the view, which is the record two after the product.
    fn product(&mut self, id: &str, shape: usize) -> Result<usize> {
        let product = self.add(format!("PRODUCT('{id}','',$,(#2))"))?;
        let version = self.add(format!("PRODUCT_DEFINITION_FORMATION('A',$,#{product})"))?;
        let view = self.add(format!("PRODUCT_DEFINITION('design',$,#{version},#3)"))?;
        let definition = self.add(format!("PRODUCT_DEFINITION_SHAPE('',$,#{view})"))?;
        self.add(format!(
            "SHAPE_DEFINITION_REPRESENTATION(#{definition},#{shape})"
        ))?;
        Ok(view)
    }
}

fn in_one(out: &mut Writer, count: usize, styled: usize, is_shape_styled: bool) -> Result<()> {
    let solids = repeat(count, |_| out.solid())?;
    let shape = out.shape(&solids)?;
    out.product("TOP", shape)?;
    out.style(&solids[..styled])?;
    out.style(&[shape][..usize::from(is_shape_styled)])
}

fn in_each(
    out: &mut Writer,
    count: usize,
    styled_solids: usize,
    styled_shapes: usize,
) -> Result<()> {
    let (top, solids) = (out.shape(&[7])?, repeat(count, |_| out.solid())?);
    let shapes = repeat(count, |at| out.shape(&[solids[at]]))?;
    repeat(count, |at| {
        out.add(format!(
            "SHAPE_REPRESENTATION_RELATIONSHIP('','',#{top},#{})",
            shapes[at]
        ))
    })?;
    out.product("TOP", top)?;
    out.style(&solids[..styled_solids])?;
    out.style(&shapes[..styled_shapes])
}

fn placed(out: &mut Writer, count: usize, solids: usize) -> Result<()> {
    let maps = repeat(solids, |_| {
        let solid = out.solid()?;
        let shape = out.shape(&[7, solid])?;
        out.add(format!("REPRESENTATION_MAP(#7,#{shape})"))
    })?;
    let items = repeat(count, |at| {
        out.add(format!("MAPPED_ITEM('',#{},#7)", maps[at % solids]))
    })?;
    let top = out.shape(&items)?;
    out.product("TOP", top)?;
    out.style(&items)
}

fn on_one_face(out: &mut Writer, count: usize) -> Result<()> {
    let solid = out.solid()?;
    let shape = out.shape(&[solid])?;
    out.product("TOP", shape)?;
    out.style(&vec![solid - 2; count])
}

fn assembly(out: &mut Writer, count: usize, parts: usize) -> Result<()> {
    let frames = repeat(count, |at| {
        let point = out.add(format!("CARTESIAN_POINT('',({at}.,0.,0.))"))?;
        out.add(format!("AXIS2_PLACEMENT_3D('',#{point},$,$)"))
    })?;
    let space = out.add("GEOMETRIC_REPRESENTATION_CONTEXT('top','',3)".to_owned())?;
    let top_shape = out.add(format!(
        "SHAPE_REPRESENTATION('',{},#{space})",
        list(&frames)
    ))?;
    let top = out.product("TOP", top_shape)?;
    let mut part = (0, 0);
    for (at, frame) in frames.into_iter().enumerate() {
        if at < parts {
            let solid = out.solid()?;
            let shape = out.shape(&[7, solid])?;
            out.style(&[solid])?;
            part = (out.product(&format!("P{at}"), shape)?, shape);
        }
        let (view, shape) = part;
        let usage = out.add(format!(
            "NEXT_ASSEMBLY_USAGE_OCCURRENCE('{at}','R{at}','',#{top},#{view},$)"
        ))?;
        let definition = out.add(format!("PRODUCT_DEFINITION_SHAPE('',$,#{usage})"))?;
        let motion = out.add(format!("ITEM_DEFINED_TRANSFORMATION('','',#7,#{frame})"))?;
        let link = out.add(format!(
            "(REPRESENTATION_RELATIONSHIP('','',#{shape},#{top_shape})REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION(#{motion})SHAPE_REPRESENTATION_RELATIONSHIP())"
        ))?;
        out.add(format!(
            "CONTEXT_DEPENDENT_SHAPE_REPRESENTATION(#{link},#{definition})"
        ))?;
    }
    Ok(())
}

fn categories(out: &mut Writer, count: usize) -> Result<()> {
    let product = out.add("PRODUCT('TOP','',$,(#2))".to_owned())?;
    for at in 0..count {
        out.add(format!(
            "PRODUCT_RELATED_PRODUCT_CATEGORY('kind {at}',$,(#{product}))"
        ))?;
        out.add(format!("PRODUCT_DEFINITION_FORMATION('{at}',$,#{product})"))?;
    }
    out.add(format!(
        "PRODUCT_RELATED_PRODUCT_CATEGORY('part',$,(#{product}))"
    ))
    .map(drop)
}
