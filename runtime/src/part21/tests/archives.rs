use std::fs;
use std::io::{Cursor, Read, Write};

use flate2::{Compression, read::GzDecoder, write::GzEncoder};
use zip::{ZipArchive, ZipWriter, write::SimpleFileOptions};

use super::*;

fn gzip(text: &str) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(text.as_bytes()).unwrap();
    encoder.finish().unwrap()
}

fn zip(members: &[(&str, &str)]) -> Vec<u8> {
    let mut writer = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, text) in members {
        writer
            .start_file(*name, SimpleFileOptions::default())
            .unwrap();
        writer.write_all(text.as_bytes()).unwrap();
    }
    writer.finish().unwrap().into_inner()
}

/// The names and texts in an archive; the one member of a gzip file has no name.
fn unpack(bytes: &[u8]) -> Vec<(String, String)> {
    let text = |reader: &mut dyn Read| std::io::read_to_string(reader).unwrap();
    let Ok(mut archive) = ZipArchive::new(Cursor::new(bytes)) else {
        return vec![(String::new(), text(&mut GzDecoder::new(bytes)))];
    };
    let members = (0..archive.len()).map(|index| {
        let mut member = archive.by_index(index).unwrap();
        (member.name().to_owned(), text(&mut member))
    });
    members.collect()
}

fn saved_as(exchange: &Exchange, name: &str) -> Vec<u8> {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join(name);
    exchange.save(&path, exchange.header()).unwrap();
    fs::read(path).unwrap()
}

#[test]
fn an_archive_is_saved_as_the_same_kind_with_its_other_members() {
    let (old, new) = (file("#1=A();\n"), file("#1=A();\n#2=NEW($);\n"));
    let in_zip = |text: &str| zip(&[("notes.txt", "hello"), ("a/part.dat", text), ("z.png", "")]);
    for (before, after) in [(gzip(&old), gzip(&new)), (in_zip(&old), in_zip(&new))] {
        let mut exchange = try_parse(&before).unwrap();
        assert_eq!(contents(&exchange), "#1=A()");
        assert_eq!(saved_as(&exchange, "x.stpZ"), before);
        assert_eq!(saved_as(&exchange, "x.stp"), old.as_bytes());
        insert(&mut exchange, Value::Unset);
        assert_eq!(unpack(&saved_as(&exchange, "x.stpZ")), unpack(&after));
    }
}

#[test]
fn an_archive_under_a_plain_name_stays_one_when_saved_in_place() {
    let folder = tempfile::tempdir().unwrap();
    let (path, packed) = (
        folder.path().join("x.stp"),
        zip(&[("x", &file("")), ("y", "")]),
    );
    fs::write(&path, &packed).unwrap();
    let exchange = Exchange::open(&path, &ReadOptions::new()).unwrap();
    exchange.save(&path, exchange.header()).unwrap();
    assert_eq!(fs::read(path).unwrap(), packed);
}

#[test]
fn plain_text_is_packed_under_an_archives_name() {
    let text = file("#1=A();\n");
    for (name, member) in [
        ("x.stp.gz", ""),
        ("x.stpZ", "x.stp"),
        ("x.step.zip", "x.step"),
    ] {
        assert_eq!(
            unpack(&saved_as(&parse(&text), name)),
            [(member.into(), text.clone())]
        );
    }
}

#[test]
fn several_exchange_files_need_a_root() {
    let (a, b) = (file("#1=A();\n"), file("#1=B();\n"));
    let rooted = try_parse(zip(&[("a.stp", &a), ("ISO-10303.p21", &b)])).unwrap();
    assert_eq!(contents(&rooted), "#1=B()");
    for (members, ending) in [
        (
            &[("a.stp", &*a), ("c.txt", ""), ("b.stp", &*b)][..],
            r#"unpack one of "a.stp", "b.stp""#,
        ),
        (&[("c.txt", "")], r#"no exchange file, only "c.txt""#),
        (&[], "the archive is empty"),
    ] {
        let error = try_parse(zip(members)).unwrap_err();
        assert_eq!(error.kind(), ReadErrorKind::Archive);
        assert!(error.to_string().ends_with(ending), "{error}");
    }
}

#[test]
fn a_cut_archive_is_refused() {
    let text = file("#1=A();\n");
    for packed in [gzip(&text), zip(&[("a", &text)])] {
        for length in 4..packed.len() {
            assert_eq!(
                try_parse(&packed[..length]).unwrap_err().kind(),
                ReadErrorKind::Archive
            );
        }
    }
}

#[test]
fn unpacked_size_is_limited() {
    let text = file(&" ".repeat(50_000));
    for packed in [gzip(&text), zip(&[("a", &text)])] {
        let open =
            |limit| Exchange::parse(packed.clone(), &ReadOptions::new().max_unpacked_size(limit));
        assert!(open(text.len() as u64).is_ok() && open(u64::MAX).is_ok());
        for limit in [0, 4096, text.len() as u64 - 1] {
            assert_eq!(open(limit).unwrap_err().kind(), ReadErrorKind::Limit);
        }
    }
}
