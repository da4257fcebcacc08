use std::collections::HashMap;
use std::rc::Rc;

#[derive(Debug, PartialEq)]
pub enum Term {
    Const(i32),
    Var(char),
    Sum(Rc<Term>, Rc<Term>),
    Product(Rc<Term>, Rc<Term>),
    Neg(Rc<Term>),
}
use Term::*;

pub fn simplify(term: &Rc<Term>) -> Rc<Term> {
    match &**term {
        Sum(a, b) => {
            let (a, b) = (simplify(a), simplify(b));
            match (a.as_ref(), b.as_ref()) {
                (Const(x), Const(y)) => Const(x + y).into(),
                (Const(0), _) => b,
                (_, Const(0)) => a,
                _ => Rc::new(Sum(a, b)),
            }
        }
        Product(a, b) => {
            let [a, b] = [a, b].map(simplify);
            match (&*a, &*b) {
                (Const(0), _) | (_, Const(0)) => Rc::new(Const(0)),
                (&Const(1), _) => b,
                _ => Rc::new(Product(a, b)),
            }
        }
        Neg(inner) => match **inner {
            Neg(ref x) => simplify(x),
            Const(n) => Rc::new(Const(-n)),
            _ => Rc::clone(term),
        },
        Const(_) | Var(_) => term.clone(),
    }
}

pub fn derive(term: &Term, by: char) -> Rc<Term> {
    Rc::new(match term {
        Const(_) => Const(0),
        Var(v) => Const(i32::from(*v == by)),
        Sum(a, b) => Sum(derive(a, by), derive(b, by)),
        Product(a, b) => Sum(
            Product(derive(a, by), b.clone()).into(),
            Product(a.clone(), derive(b, by)).into(),
        ),
        Neg(a) => Neg(derive(a, by)),
    })
}

pub fn eval(term: &Term, env: &HashMap<char, i32>) -> Result<i32, char> {
    let go = |t| eval(t, env);
    Ok(match term {
        Const(n) => *n,
        Var(v) => *env.get(v).ok_or(*v)?,
        Sum(a, b) => go(a)? + go(b)?,
        Product(a, b) => go(a)? * go(b)?,
        Neg(a) => -go(a)?,
    })
}
