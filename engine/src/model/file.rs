//! Opening and saving, and what is known of the file as a whole.

use std::io;
use std::path::Path;
use std::sync::atomic::{AtomicU32, Ordering};

use super::Model;
use crate::Error;
use crate::catalogue::Protocol;
use crate::object::ModelId;
use crate::part21::{Encoding, Exchange, Header, Notice, ReadOptions};
use crate::schema::Level;
use crate::store::Store;

impl Model {
    /// An empty MIM-level model, as CAD systems exchange them.
    pub fn new() -> Self {
        Model::with_level(Level::Mim)
    }

    /// An empty model of either level.
    pub fn with_level(level: Level) -> Self {
        Model {
            is_new: true,
            ..Model::assemble(Exchange::new(), level, false)
        }
    }

    /// Opens a Part 21 file, plain or packed with gzip or zip.
    ///
    /// # Errors
    ///
    /// If it cannot be read, or is no Part 21. Damaged records are no error: see [`Model::notices`].
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        Model::open_with(path, &ReadOptions::default())
    }

    /// As [`Model::open`], with an encoding or limits of your own.
    pub fn open_with(path: impl AsRef<Path>, options: &ReadOptions) -> Result<Self, Error> {
        let path = path.as_ref();
        let exchange =
            Exchange::open(path, options).map_err(|error| Error::from(error).in_file(path))?;
        Ok(Model::of(exchange))
    }

    /// As [`Model::open`], from the file's content.
    pub fn parse(bytes: impl Into<Vec<u8>>) -> Result<Self, Error> {
        Model::parse_with(bytes, &ReadOptions::default())
    }

    /// As [`Model::parse`], with an encoding or limits of your own.
    pub fn parse_with(bytes: impl Into<Vec<u8>>, options: &ReadOptions) -> Result<Self, Error> {
        Ok(Model::of(Exchange::parse(bytes.into(), options)?))
    }

    fn of(exchange: Exchange) -> Self {
        let bare = |schema: &String| {
            schema
                .split(['{', ' '])
                .find(|word| !word.is_empty())
                .unwrap_or("")
                .to_ascii_uppercase()
        };
        let names: Vec<String> = exchange.header().schemas.iter().map(bare).collect();
        let is_arm = names
            .iter()
            .any(|name| name.ends_with("_ARM") || name.ends_with("_ARM_LF"));
        let is_foreign = |name: &String| {
            name.starts_with("IFC") || name.replace('_', "").starts_with("ISO13584")
        };
        let is_foreign = !names.is_empty() && names.iter().all(is_foreign);
        Model::assemble(
            exchange,
            if is_arm { Level::Arm } else { Level::Mim },
            is_foreign,
        )
    }

    fn assemble(exchange: Exchange, level: Level, is_foreign: bool) -> Self {
        static MODELS: AtomicU32 = AtomicU32::new(1);
        let mut model = Model {
            id: ModelId(MODELS.fetch_add(1, Ordering::Relaxed)),
            store: Store::new(exchange, level, is_foreign),
            is_foreign,
            is_new: false,
            protocol: None,
            transaction: Default::default(),
            edited: Default::default(),
        };
        model.read_protocol();
        model
    }

    /// The caller may have changed the header since the last edit.
    pub(super) fn read_protocol(&mut self) {
        let protocol = Protocol::of_schemas(&self.header().schemas);
        self.protocol = protocol.filter(|_| self.level() == Level::Mim);
    }

    /// Saves the model. The old file stays whole until the new one is.
    ///
    /// A file that came in an archive goes back into one if the name is an archive's. Edits that
    /// the file's declared protocol does not admit are saved too: see [`Model::schema_warnings`].
    ///
    /// # Errors
    ///
    /// If the file cannot be written.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<(), Error> {
        let header = self.header_to_save();
        Ok(self
            .exchange_to_save(&header)
            .save(path.as_ref(), &header)?)
    }

    /// Writes the model as plain Part 21.
    pub fn write(&self, mut out: impl io::Write) -> Result<(), Error> {
        let header = self.header_to_save();
        Ok(self.exchange_to_save(&header).write(&mut out, &header)?)
    }

    /// The model as plain Part 21.
    pub fn to_bytes(&self) -> Vec<u8> {
        let mut bytes = Vec::new();
        // Writing to a vector cannot fail.
        let _ = self.write(&mut bytes);
        bytes
    }

    fn header_to_save(&self) -> Header {
        let mut header = self.header().clone();
        header.schemas = self.schemas();
        header
    }

    /// The schemas that the file declares, or would if it were saved now.
    ///
    /// A new file whose header names none declares AP242 if AP242 admits all of it, and otherwise
    /// steparm's own long form. An AP242 file is saved with the `application_protocol_definition` that
    /// AP242 demands.
    pub fn schemas(&self) -> Vec<String> {
        let declared = &self.header().schemas;
        if !declared.is_empty() || !self.is_new {
            return declared.clone();
        }
        let mut refusals =
            crate::validate::refusals(self, (Protocol::Ap242, true), self.store.slots());
        vec![match self.level() {
            Level::Arm => "STEPARM_ARM_LF".to_owned(),
            Level::Mim if refusals.next().is_none() => Protocol::AP242_IDENTIFIER.to_owned(),
            Level::Mim => "STEPARM_MIM_LF".to_owned(),
        }]
    }

    /// Whether the file's instances are of ARM or of MIM entities.
    pub fn level(&self) -> Level {
        self.store.dictionary.level
    }

    /// The file's header.
    pub fn header(&self) -> &Header {
        self.store.exchange.header()
    }

    /// The file's header, to change. Transactions do not cover it.
    pub fn header_mut(&mut self) -> &mut Header {
        self.store.exchange.header_mut()
    }

    /// The encoding that the file's text was read in.
    pub fn encoding(&self) -> Encoding {
        self.store.exchange.encoding()
    }

    /// What was odd or damaged in the file's syntax.
    pub fn notices(&self) -> &[Notice] {
        self.store.exchange.notices()
    }

    /// Whether the file has a signature, which any edit invalidates.
    pub fn is_signed(&self) -> bool {
        self.store.exchange.is_signed()
    }

    /// Whether the file is of a family that no STEP module describes, such as IFC. It has no objects.
    pub fn is_foreign(&self) -> bool {
        self.is_foreign
    }

    /// How many instances the file has, mapped or not.
    pub fn instance_count(&self) -> usize {
        self.store.exchange.len()
    }
}

impl Default for Model {
    fn default() -> Self {
        Model::new()
    }
}
