use std::collections::HashMap;
use std::rc::Rc;

#[derive(Debug, Clone, PartialEq)]
pub enum Type {
    Int,
    Var(usize),
    Arrow(Rc<Type>, Rc<Type>),
}

pub enum Expr<'s> {
    Int(i32),
    Name(&'s str),
    Lambda(&'s str, Box<Self>),
    Apply(Box<Self>, Box<Self>),
}

#[derive(Debug)]
pub enum Trouble<'s> {
    Unbound(&'s str),
    Clash(Type, Type),
}

#[derive(Default)]
pub struct Checker<'s> {
    values: Vec<Option<Type>>,
    scope: HashMap<&'s str, Vec<Type>>,
}

impl<'s> Checker<'s> {
    fn fresh(&mut self) -> Type {
        self.values.push(None);
        Type::Var(self.values.len() - 1)
    }
    fn shallow<'t>(&'t self, mut ty: &'t Type) -> &'t Type {
        while let Type::Var(v) = *ty {
            match &self.values[v] {
                Some(value) => ty = value,
                None => break,
            }
        }
        ty
    }
    fn unify(&mut self, a: &Type, b: &Type) -> Result<(), Trouble<'s>> {
        match (self.shallow(a).clone(), self.shallow(b).clone()) {
            (a, b) if a == b => Ok(()),
            (Type::Var(v), other) | (other, Type::Var(v)) => {
                self.values[v] = Some(other);
                Ok(())
            }
            (Type::Arrow(a1, r1), Type::Arrow(a2, r2)) => {
                self.unify(&a1, &a2).and_then(|()| self.unify(&r1, &r2))
            }
            (a, b) => Err(Trouble::Clash(a, b)),
        }
    }
    fn bound<R>(&mut self, name: &'s str, ty: Type, inside: impl FnOnce(&mut Self) -> R) -> R {
        self.scope.entry(name).or_default().push(ty);
        let result = inside(self);
        self.scope.get_mut(name).and_then(Vec::pop);
        result
    }
    pub fn infer(&mut self, expr: &Expr<'s>) -> Result<Type, Trouble<'s>> {
        match *expr {
            Expr::Int(_) => Ok(Type::Int),
            Expr::Name(name) => self
                .scope
                .get(name)
                .and_then(|all| all.last())
                .cloned()
                .ok_or(Trouble::Unbound(name)),
            Expr::Lambda(name, ref body) => {
                let input = self.fresh();
                let output = self.bound(name, input.clone(), |this| this.infer(body))?;
                Ok(Type::Arrow(input.into(), output.into()))
            }
            Expr::Apply(ref f, ref x) => {
                let (f, x, result) = (self.infer(f)?, self.infer(x)?, self.fresh());
                self.unify(&f, &Type::Arrow(Rc::new(x), Rc::new(result.clone())))
                    .map(|_| result)
            }
        }
    }
}
