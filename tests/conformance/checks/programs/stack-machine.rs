use std::collections::HashMap;
use std::convert::TryFrom;
use std::fmt::{self, Write};

#[derive(Debug, Clone, PartialEq)]
pub enum Value {
    Int(i64),
    Bool(bool),
    Str(std::rc::Rc<str>),
    Nil,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[repr(u8)]
pub enum Op {
    Push = 1,
    Pop,
    Add,
    Sub,
    Mul,
    Less,
    Jump,
    JumpIfNot,
    Load,
    Store,
    Print,
    Halt = 0xff,
}

#[derive(Debug, PartialEq)]
pub enum Fault {
    BadOp(u8),
    Underflow,
    Overflow,
    Truncated { at: usize },
    Type { wanted: &'static str, got: Value },
    Output,
}

impl From<fmt::Error> for Fault {
    fn from(_: fmt::Error) -> Self {
        Fault::Output
    }
}

impl TryFrom<u8> for Op {
    type Error = Fault;
    fn try_from(byte: u8) -> Result<Self, Fault> {
        use Op::*;
        const ALL: [Op; 12] = [
            Push, Pop, Add, Sub, Mul, Less, Jump, JumpIfNot, Load, Store, Print, Halt,
        ];
        ALL.into_iter()
            .find(|op| *op as u8 == byte)
            .ok_or(Fault::BadOp(byte))
    }
}

macro_rules! convert {
    ($($variant:ident($ty:ty)),+) => {$(
        impl From<$ty> for Value {
            fn from(v: $ty) -> Value { Value::$variant(v) }
        }
        impl TryFrom<Value> for $ty {
            type Error = Fault;
            fn try_from(v: Value) -> Result<$ty, Fault> {
                match v {
                    Value::$variant(inner) => Ok(inner),
                    got => Err(Fault::Type { wanted: stringify!($ty), got }),
                }
            }
        }
    )+};
}
convert!(Int(i64), Bool(bool));

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Value::Int(n) => n.fmt(f),
            Value::Bool(b) => b.fmt(f),
            Value::Str(s) => f.write_str(s),
            Value::Nil => f.pad("nil"),
        }
    }
}

#[derive(Default)]
pub struct Chunk {
    code: Vec<u8>,
    constants: Vec<Value>,
}

impl Chunk {
    pub fn op(&mut self, op: Op) -> &mut Self {
        self.code.push(op as _);
        self
    }
    pub fn with(&mut self, op: Op, operand: u16) -> &mut Self {
        self.op(op).code.extend_from_slice(&operand.to_le_bytes());
        self
    }
    pub fn push(&mut self, value: impl Into<Value>) -> &mut Self {
        let value = value.into();
        let index = self
            .constants
            .iter()
            .position(|c| c == &value)
            .unwrap_or_else(|| {
                self.constants.push(value);
                self.constants.len() - 1
            });
        self.with(Op::Push, index.try_into().expect("too many constants"))
    }
}

pub struct Machine<'c, W> {
    chunk: &'c Chunk,
    pc: usize,
    stack: Vec<Value>,
    globals: HashMap<usize, Value>,
    out: W,
}

impl<'c, W: Write> Machine<'c, W> {
    fn take<const N: usize>(&mut self) -> Result<[u8; N], Fault> {
        let bytes = self
            .chunk
            .code
            .get(self.pc..self.pc + N)
            .ok_or(Fault::Truncated { at: self.pc })?;
        self.pc += N;
        Ok(bytes.try_into().unwrap())
    }
    fn operand(&mut self) -> Result<usize, Fault> {
        Ok(u16::from_le_bytes(self.take()?).into())
    }
    fn pop<T: TryFrom<Value, Error = Fault>>(&mut self) -> Result<T, Fault> {
        self.stack.pop().ok_or(Fault::Underflow)?.try_into()
    }
    fn binary<R: Into<Value>>(&mut self, f: fn(i64, i64) -> Option<R>) -> Result<(), Fault> {
        let (b, a) = (self.pop()?, self.pop()?);
        self.stack.push(f(a, b).ok_or(Fault::Overflow)?.into());
        Ok(())
    }
    pub fn run(mut self) -> Result<W, Fault> {
        loop {
            let [byte] = self.take()?;
            match Op::try_from(byte)? {
                Op::Push => {
                    let i = self.operand()?;
                    self.stack.push(self.chunk.constants[i].clone())
                }
                Op::Pop => drop(self.stack.pop()),
                Op::Add => self.binary(i64::checked_add)?,
                Op::Sub => self.binary(i64::checked_sub)?,
                Op::Mul => self.binary(|a, b| a.checked_mul(b))?,
                Op::Less => self.binary(|a, b| Some(a < b))?,
                Op::Jump => self.pc = self.operand()?,
                Op::JumpIfNot => {
                    let target = self.operand()?;
                    if !self.pop::<bool>()? {
                        self.pc = target;
                    }
                }
                Op::Load => {
                    let slot = self.operand()?;
                    self.stack
                        .push(self.globals.get(&slot).cloned().unwrap_or(Value::Nil));
                }
                Op::Store => {
                    let slot = self.operand()?;
                    self.globals.extend(self.stack.pop().map(|v| (slot, v)));
                }
                Op::Print => writeln!(self.out, "{}", self.stack.last().unwrap_or(&Value::Nil))?,
                Op::Halt => return Ok(self.out),
            }
        }
    }
}

pub fn demo() -> Result<String, Fault> {
    let mut chunk = Chunk::default();
    chunk
        .push(2)
        .push(40)
        .op(Op::Add)
        .op(Op::Print)
        .push(true)
        .op(Op::Halt);
    Machine {
        chunk: &chunk,
        pc: 0,
        stack: vec![],
        globals: Default::default(),
        out: String::new(),
    }
    .run()
}
