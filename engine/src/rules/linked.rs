//! Runs what the linked modules give in EXPRESS: on one thing for an edit, and on all for `validate`.

use std::cell::Cell;
use std::collections::BTreeMap;
use std::sync::LazyLock;

use steparm_express::{Input, Library, Population, Rule, RuleKind, Rules, Source, Values, parse};

use super::declarations::{self, Texts};
use super::objects::Objects;
use super::records::Records;
use crate::schema::{Context, DerivedDef, Level, Registration, RuleDef};
use crate::{AnyRef, Model, Registry, Value, Verdict};

/// The modules of one level, compiled.
struct Linked {
    rules: Rules,
    /// Those with a text. The label of each in the schema is `DEF_` and its place here.
    defs: Vec<&'static RuleDef>,
    supplied: Vec<&'static DerivedDef>,
    /// Why a text was left out, by the name of what it belongs to.
    unparsed: BTreeMap<String, String>,
}

fn linked(level: Level) -> &'static Linked {
    static ARM: LazyLock<Linked> = LazyLock::new(|| Linked::compile(Level::Arm));
    static MIM: LazyLock<Linked> = LazyLock::new(|| Linked::compile(Level::Mim));
    match level {
        Level::Arm => &ARM,
        Level::Mim => &MIM,
    }
}

impl Linked {
    fn compile(level: Level) -> Self {
        let (mut texts, mut defs, mut unparsed) = (Texts::default(), Vec::new(), BTreeMap::new());
        let mut parses = |name: String, declarations: &str| {
            let error = parse(Source::new(
                "",
                format!("SCHEMA s; {declarations}\nEND_SCHEMA;"),
            ))
            .err();
            unparsed.extend(error.as_ref().map(|error| {
                (
                    name,
                    format!("its EXPRESS does not parse: {}", error.message),
                )
            }));
            error.is_none()
        };
        let as_constant =
            |expression| format!("CONSTANT c : GENERIC := {expression}\n; END_CONSTANT;");
        let mut all_text = String::new();
        for registration in Registry::linked().registrations() {
            match *registration {
                Registration::Rule(def)
                    if def.level() == level
                        && let Some(text) = def.express =>
                {
                    if parses(def.full_label(), &as_constant(text)) {
                        let (place, target) = (defs.len(), def.target_name());
                        let rule = format!("DEF_{place} : {text}\n; ");
                        match def.global {
                            Some(_) => texts.algorithms.push(format!(
                                "RULE rule_{place} FOR ({target}); WHERE {rule} END_RULE;"
                            )),
                            None => texts.rules.push((target, rule)),
                        }
                        defs.push(def);
                    }
                    all_text += text;
                }
                Registration::Derived(def) if level == Level::Arm => match def.express {
                    Some(text)
                        if parses(
                            format!("{}.{}", def.entity.name, def.name),
                            &as_constant(text),
                        ) =>
                    {
                        texts.derived.push((def, text));
                        all_text += text;
                    }
                    Some(_) => texts.derived.push((def, "unparsed_expression")),
                    None => texts.supplied.push(def),
                },
                Registration::Express(def)
                    if def.level == level
                        && parses(
                            format!("{} (line {})", def.origin.rust_module, def.origin.line),
                            def.text,
                        ) =>
                {
                    texts.algorithms.push(def.text.to_owned());
                    all_text += def.text;
                }
                _ => {}
            }
        }
        all_text.make_ascii_lowercase();
        texts.supplied.retain(|def| all_text.contains(def.name));
        let schemas =
            parse(Source::new("", declarations::schema(level, &texts))).unwrap_or_else(|error| {
                let reason = format!("the linked modules are no valid EXPRESS: {}", error.message);
                unparsed.extend(defs.iter().map(|def| (def.full_label(), reason.clone())));
                Vec::new()
            });
        Linked {
            rules: Rules::of_modules(&Library::new(schemas)),
            defs,
            supplied: texts.supplied,
            unparsed,
        }
    }

    fn def(&self, rule: &Rule) -> Option<&'static RuleDef> {
        self.defs
            .get(rule.label.strip_prefix("DEF_")?.parse::<usize>().ok()?)
            .copied()
    }

    fn place(&self, def: &RuleDef) -> Option<usize> {
        self.rules
            .all()
            .iter()
            .position(|rule| self.def(rule).is_some_and(|it| std::ptr::eq(it, def)))
    }
}

/// Notes what an evaluation asked of a population, and may keep it from asking for everything.
struct Watched<'p> {
    population: &'p dyn Population,
    may_count: bool,
    asked_for_users: Cell<bool>,
    /// It met something that cannot be read, or was refused the whole population.
    is_in_doubt: Cell<bool>,
}

impl Population for Watched<'_> {
    fn count(&self) -> usize {
        self.is_in_doubt
            .set(self.is_in_doubt.get() || !self.may_count);
        if self.may_count {
            self.population.count()
        } else {
            0
        }
    }

    fn read(&self, instance: usize) -> Option<(usize, Values)> {
        let read = self.population.read(instance);
        self.is_in_doubt
            .set(self.is_in_doubt.get() || read.is_none());
        read
    }

    fn entities(&self, shape: usize) -> Vec<String> {
        self.population.entities(shape)
    }

    fn users(&self, instance: usize) -> Vec<usize> {
        self.asked_for_users
            .set(self.asked_for_users.get() || instance == 0);
        self.population.users(instance)
    }
}

fn broken(text: &str) -> String {
    format!("it breaks `{}`", super::given::quoted(text))
}

/// Whether something keeps the EXPRESS of a rule, or why that cannot be told. As a rule in Rust
/// does, it passes what it cannot read.
///
/// An edit is in the middle of its work, so there a rule is passed too if it looks at the whole
/// model, or at its subject's users without being declared `by_users`.
pub(crate) fn verdict_of(
    def: &RuleDef,
    context: Context<'_>,
    in_edit: bool,
) -> Result<Verdict, String> {
    let linked = linked(def.level());
    let place = linked.place(def).ok_or_else(|| {
        linked
            .unparsed
            .get(&def.full_label())
            .cloned()
            .unwrap_or_default()
    })?;
    let (objects, records);
    let (population, subject): (&dyn Population, _) = match context {
        Context::Object(model, object) => {
            objects = Objects::new(model, Some(object), &linked.supplied);
            (&objects, Input::Instance(0))
        }
        Context::Instance(instance) => {
            records = Records::some(&instance.model().store);
            (
                &records,
                Input::Instance(records.number(instance.reference().slot)),
            )
        }
        Context::Value(model, value) => {
            objects = Objects::new(model, None, &linked.supplied);
            (&objects, objects.input(value))
        }
    };
    let watched = Watched {
        population,
        may_count: !in_edit,
        asked_for_users: Cell::new(false),
        is_in_doubt: Cell::new(false),
    };
    let kept = linked.rules.evaluator(&watched).keeps(place, &subject)?;
    let is_early = in_edit && watched.asked_for_users.get() && !def.by_users;
    Ok(
        match kept == Some(false) && !watched.is_in_doubt.get() && !is_early {
            true => Err(broken(def.express.unwrap_or_default())),
            false => Ok(()),
        },
    )
}

/// What the EXPRESS of a derived attribute gives, or why it gives nothing.
pub(crate) fn value_of(def: &DerivedDef, context: Context<'_>) -> Result<Value, String> {
    let (Context::Object(model, object), linked) = (context, linked(Level::Arm)) else {
        return Ok(Value::Null);
    };
    let objects = Objects::new(model, Some(object), &linked.supplied);
    let result = linked.rules.evaluator(&objects).attribute(0, def.name);
    let unparsed = || {
        linked
            .unparsed
            .get(&format!("{}.{}", def.entity.name, def.name))
            .cloned()
    };
    Ok(objects.value(
        result.map_err(|reason| unparsed().unwrap_or(reason))?,
        def.ty,
    ))
}

/// A broken rule of an entity, or a global one.
pub(crate) struct Fault {
    /// `None` for a RULE that a module gives whole.
    pub def: Option<&'static RuleDef>,
    pub label: String,
    pub message: String,
    pub reference: Option<AnyRef>,
}

/// What a model breaks of the rules of a level that are given in EXPRESS alone, and which of them
/// cannot be evaluated. The rules of types are left to the checks of values.
pub(crate) fn faults(
    model: &Model,
    level: Level,
    unevaluated: &mut BTreeMap<String, String>,
) -> Vec<Fault> {
    let is_wanted =
        |def: &RuleDef| def.check.is_none() && !(def.holds_in_mim && model.level() == Level::Mim);
    let needs_evaluator = |registration: &Registration| match registration {
        Registration::Rule(def) => def.level() == level && is_wanted(def),
        Registration::Express(def) => def.level == level,
        _ => false,
    };
    if !Registry::linked()
        .registrations()
        .iter()
        .any(needs_evaluator)
    {
        return Vec::new();
    }
    let linked = linked(level);
    let has_rust = |label: &String| {
        Registry::linked().registrations().iter().any(|it| matches!(it, Registration::Rule(def) if !is_wanted(def) && def.full_label() == *label))
    };
    unevaluated.extend(
        linked
            .unparsed
            .iter()
            .filter(|(label, _)| !has_rust(label))
            .map(|(label, reason)| (label.clone(), reason.clone())),
    );

    let (objects, records) = (
        Objects::new(model, None, &linked.supplied),
        Records::all(&model.store),
    );
    let population: &dyn Population = if level == Level::Arm {
        &objects
    } else {
        &records
    };
    let passes = |rule: &Rule| {
        linked
            .def(rule)
            .map_or(rule.kind == RuleKind::Global, is_wanted)
    };
    let verdicts = linked
        .rules
        .check(population, crate::threads::cores(), passes);
    let label = |rule| {
        linked
            .def(rule)
            .map_or_else(|| rule.name(), RuleDef::full_label)
    };
    unevaluated.extend(
        verdicts
            .unevaluated
            .into_iter()
            .map(|it| (label(&linked.rules.all()[it.rule]), it.reason)),
    );

    let faults = verdicts.violations.into_iter().filter_map(|violation| {
        let rule =
            Some(&linked.rules.all()[violation.rule]).filter(|rule| rule.kind != RuleKind::Type)?;
        let reference = violation.instance.and_then(|number| match level {
            Level::Arm => objects.reference(number),
            Level::Mim => Some(model.reader().handle(records.slot(number)?, &[])),
        });
        let def = linked.def(rule);
        // Evaluated alone, it shows whether it rests on something that cannot be read.
        if let (Some(def), RuleKind::Entity, Level::Arm) = (def, rule.kind, level) {
            verdict_of(
                def,
                Context::Object(model, &model.object(reference?).ok()?),
                false,
            )
            .ok()?
            .err()?;
        }
        let message = broken(def.and_then(|def| def.express).unwrap_or(rule.text()));
        Some(Fault {
            def,
            label: label(rule),
            message,
            reference,
        })
    });
    faults.collect()
}
