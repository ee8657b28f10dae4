//! Ports. A file is read whole when it is opened, and written whole when it is closed.

use crate::{
    Error, Host, Value,
    heap::{Heap, Object},
    read::Case,
    source::Span,
};

pub(crate) struct Port {
    pub(super) kind: Kind,
    pub(super) is_open: bool,
    /// What there is to read, or what has been written.
    pub(super) text: String,
    /// What a directive that `read` has met in it asks for.
    pub(super) case: Option<Case>,
}

pub(super) enum Kind {
    /// `position` is the next byte. The console gets more text a line at a time.
    Input {
        position: usize,
        is_console: bool,
    },
    /// What it is given goes to [`Ports::console`].
    ConsoleOutput,
    StringOutput,
    FileOutput {
        name: String,
        opened_at: Span,
        is_saved: bool,
    },
}

impl Port {
    pub(super) fn open(heap: &mut Heap, kind: Kind, text: String) -> Value {
        heap.allocate(Object::Port(Box::new(Self { kind, is_open: true, text, case: None })))
    }

    pub fn is_input(&self) -> bool {
        matches!(self.kind, Kind::Input { .. })
    }

    pub fn bytes(&self) -> usize {
        size_of::<Self>() + self.text.len()
    }

    pub(super) fn append(&mut self, text: &str) {
        self.text.push_str(text);
        if let Kind::FileOutput { is_saved, .. } = &mut self.kind {
            *is_saved = false;
        }
    }

    /// Writes out a file that has changed.
    pub(super) fn save(&mut self, host: &mut dyn Host) -> Result<(), Error> {
        let Kind::FileOutput { name, opened_at, is_saved: is_saved @ false } = &mut self.kind
        else {
            return Ok(());
        };
        *is_saved = true;
        host.write_file(name, &self.text)
            .map_err(|reason| Error::new(format!("cannot write {name:?}: {reason}")).at(*opened_at))
    }
}

pub(crate) fn read_file(host: &mut dyn Host, name: &str) -> Result<String, Error> {
    host.read_file(name).map_err(|reason| Error::new(format!("cannot read {name:?}: {reason}")))
}

pub(crate) struct Ports {
    /// What has been printed and not yet taken.
    pub console: String,
    /// The most bytes that `console` may hold.
    pub limit: usize,
    /// How the user's text is read, and so how `read` reads.
    pub case: Case,
    pub(super) input: Value,
    pub(super) output: Value,
    pub(super) open_files: Vec<Value>,
    /// The open file that gets a copy of what the console does.
    pub(super) transcript: Option<Value>,
    console_ports: (Value, Value),
}

impl Ports {
    pub fn new(heap: &mut Heap, limit: usize) -> Self {
        let input = Port::open(heap, Kind::Input { position: 0, is_console: true }, String::new());
        let output = Port::open(heap, Kind::ConsoleOutput, String::new());
        Self {
            console: String::new(),
            limit,
            case: Case::default(),
            input,
            output,
            open_files: Vec::new(),
            transcript: None,
            console_ports: (input, output),
        }
    }

    /// Undoes a redirection that an error cut short, and drops the files that it left half made.
    pub fn reset(&mut self) {
        (self.input, self.output) = self.console_ports;
        self.open_files.retain(|&file| Some(file) == self.transcript);
    }

    /// Writes the files that a program has left open.
    pub fn flush_files(&mut self, heap: &mut Heap, host: &mut dyn Host) -> Result<(), Error> {
        for &file in &self.open_files {
            if let Some(Object::Port(port)) = heap.object_mut(file) {
                port.save(host)?;
            }
        }
        Ok(())
    }

    pub fn trace(&self, roots: &mut Vec<Value>) {
        roots.extend([self.input, self.output, self.console_ports.0, self.console_ports.1]);
        roots.extend(&self.open_files);
    }
}
