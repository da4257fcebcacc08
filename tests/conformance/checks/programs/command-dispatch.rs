use std::collections::BTreeMap;

#[derive(Default)]
pub struct Calculator {
    stack: Vec<f64>,
}

type Word = Box<dyn Fn(&mut Calculator) -> Option<()>>;

pub struct Dictionary {
    words: BTreeMap<&'static str, Word>,
}

impl Dictionary {
    fn binary<F>(&mut self, name: &'static str, f: F)
    where
        F: Fn(f64, f64) -> f64 + 'static,
    {
        self.words.insert(
            name,
            Box::new(move |c| {
                let (b, a) = (c.stack.pop()?, c.stack.pop()?);
                c.stack.push(f(a, b));
                Some(())
            }),
        );
    }
    fn unary(&mut self, name: &'static str, f: impl Fn(f64) -> f64 + 'static) {
        self.words.insert(
            name,
            Box::new(move |c| c.stack.last_mut().map(|top| *top = f(*top))),
        );
    }
    pub fn standard() -> Self {
        let mut d = Dictionary {
            words: BTreeMap::new(),
        };
        d.binary("+", |a, b| a + b);
        d.binary("^", f64::powi);
        d.unary("sqrt", f64::sqrt);
        d.unary("neg", std::ops::Neg::neg);
        d
    }
    pub fn run(&self, line: &str) -> Result<f64, String> {
        let mut calculator = Calculator::default();
        for token in line.split_whitespace() {
            match (self.words.get(token), token.parse()) {
                (Some(word), _) => word(&mut calculator).ok_or(format!("{token} needs more"))?,
                (None, Ok(n)) => calculator.stack.push(n),
                (None, Err(e)) => return Err(format!("{token}: {e}")),
            }
        }
        calculator.stack.pop().ok_or_else(|| "empty".to_string())
    }
}
