//! Any text is parsed, resolved and compiled, and its rules are run, without a panic.
#![no_main]

use steparm_express::{Input, Library, Population, Rules, Source, Values, parse};

/// Two instances of each name, whose values are of every sort and refer to each other.
struct Instances(Vec<String>);

impl Population for Instances {
    fn count(&self) -> usize {
        self.0.len() * 2
    }

    fn read(&self, instance: usize) -> Option<(usize, Values)> {
        let other = |step| Input::Instance((instance + step) % self.count());
        let mut values = vec![
            Input::Real(1.5),
            Input::List(vec![other(1), other(2)]),
            Input::Integer(2),
            Input::String("a1".into()),
            other(3),
        ];
        values.rotate_left(instance % 2 * 4);
        Some((instance / 2, Values::Inherited(values)))
    }

    fn entities(&self, shape: usize) -> Vec<String> {
        vec![self.0[shape].clone()]
    }

    fn users(&self, _: usize) -> Vec<usize> {
        (0..self.count()).collect()
    }
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(schemas) = parse(Source::decode("fuzz.exp", bytes)) else {
        return;
    };
    let library = Library::new(schemas);
    library.problems(library.schemas());
    let names = library.structure(Default::default()).into_keys().collect();
    Rules::new(&library).check(&Instances(names), 0, |_| true);
});
