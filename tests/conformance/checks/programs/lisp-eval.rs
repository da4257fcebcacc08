use std::cell::RefCell;
use std::collections::HashMap;
use std::fmt;
use std::rc::Rc;

type Outcome<T = Value> = Result<T, String>;

#[derive(Clone)]
pub enum Value {
    Number(f64),
    Symbol(Rc<str>),
    List(Rc<[Value]>),
    Builtin(Rc<dyn Fn(&[Value]) -> Outcome>),
    Lambda {
        params: Vec<Rc<str>>,
        body: Rc<Value>,
        env: Env,
    },
}

#[derive(Clone, Default)]
pub struct Env(Rc<Frame>);

#[derive(Default)]
struct Frame {
    names: RefCell<HashMap<Rc<str>, Value>>,
    outer: Option<Env>,
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(n) => write!(f, "{n}"),
            Self::Symbol(s) => write!(f, "{s}"),
            Self::List(items) => write!(
                f,
                "({})",
                items
                    .iter()
                    .map(ToString::to_string)
                    .collect::<Vec<_>>()
                    .join(" ")
            ),
            Self::Builtin(_) | Self::Lambda { .. } => "<function>".fmt(f),
        }
    }
}

impl Value {
    fn number(&self) -> Outcome<f64> {
        if let Value::Number(n) = self {
            Ok(*n)
        } else {
            Err(format!("{self} is no number"))
        }
    }
    fn symbol(&self) -> Outcome<Rc<str>> {
        match self {
            Value::Symbol(s) => Ok(s.clone()),
            other => Err(other.to_string() + " is no symbol"),
        }
    }
}

fn read<'a, I: Iterator<Item = &'a str>>(tokens: &mut std::iter::Peekable<I>) -> Outcome {
    match tokens.next().ok_or("unexpected end")? {
        "(" => {
            let mut items = vec![];
            while tokens.next_if_eq(&")").is_none() {
                items.push(read(tokens)?);
            }
            Ok(Value::List(items.into()))
        }
        ")" => Err("stray )".to_owned()),
        word => Ok(word
            .parse()
            .map_or_else(|_| Value::Symbol(word.into()), Value::Number)),
    }
}

impl Env {
    fn get(&self, name: &str) -> Option<Value> {
        let found = self.0.names.borrow().get(name).cloned();
        found.or_else(|| self.0.outer.as_ref()?.get(name))
    }
    fn set(&self, name: impl Into<Rc<str>>, value: Value) {
        self.0.names.borrow_mut().insert(name.into(), value);
    }
    pub fn standard() -> Env {
        let env = Env::default();
        let table: [(_, fn(f64, f64) -> f64); 4] = [
            ("+", |a, b| a + b),
            ("-", std::ops::Sub::sub),
            ("max", f64::max),
            ("<", |a, b| f64::from(u8::from(a < b))),
        ];
        for (name, op) in table {
            env.set(
                name,
                Value::Builtin(Rc::new(move |args| {
                    let mut numbers = args.iter().map(Value::number);
                    let first = numbers.next().ok_or("no arguments")??;
                    numbers
                        .try_fold(first, |a, b| b.map(|b| op(a, b)))
                        .map(Value::Number)
                })),
            );
        }
        env
    }
    pub fn eval(&self, form: &Value) -> Outcome {
        let items = match form {
            Value::Symbol(name) => return self.get(name).ok_or_else(|| format!("unbound {name}")),
            Value::List(items) => items,
            _ => return Ok(form.clone()),
        };
        match &items[..] {
            [] => Ok(form.clone()),
            [Value::Symbol(k), test, yes, no] if &**k == "if" => {
                self.eval(if self.eval(test)?.number()? != 0.0 {
                    yes
                } else {
                    no
                })
            }
            [Value::Symbol(k), name, value] if k.as_ref() == "define" => {
                let value = self.eval(value)?;
                self.set(name.symbol()?, value.clone());
                Ok(value)
            }
            [Value::Symbol(k), Value::List(params), body] if **k == *"lambda" => {
                Ok(Value::Lambda {
                    params: params.iter().map(Value::symbol).collect::<Outcome<_>>()?,
                    body: body.clone().into(),
                    env: self.clone(),
                })
            }
            [head, rest @ ..] => {
                let args = rest
                    .iter()
                    .map(|a| self.eval(a))
                    .collect::<Result<Vec<_>, _>>()?;
                match self.eval(head)? {
                    Value::Builtin(f) => f(&args),
                    Value::Lambda { params, body, env } => Env(Rc::new(Frame {
                        names: RefCell::new(params.into_iter().zip(args).collect()),
                        outer: Some(env),
                    }))
                    .eval(&body),
                    other => Err(format!("cannot call {other}")),
                }
            }
        }
    }
}

pub fn run(source: &str) -> Outcome<String> {
    let spaced = source.replace('(', " ( ").replace(')', " ) ");
    let form = read(&mut spaced.split_whitespace().peekable())?;
    Env::standard().eval(&form).map(|v| v.to_string())
}
