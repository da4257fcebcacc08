pub enum Stmt {
    Let(String, Expr),
    While(Expr, Vec<Stmt>),
    Eval(Expr),
}

pub enum Expr {
    Name(String),
    Int(i64),
    Call { callee: String, args: Vec<Expr> },
}

pub trait Visitor<'ast> {
    type Break;
    fn stmt(&mut self, stmt: &'ast Stmt) -> Result<(), Self::Break> {
        walk_stmt(self, stmt)
    }
    fn expr(&mut self, expr: &'ast Expr) -> Result<(), Self::Break> {
        walk_expr(self, expr)
    }
}

pub fn walk_stmt<'a, V: Visitor<'a> + ?Sized>(v: &mut V, stmt: &'a Stmt) -> Result<(), V::Break> {
    match stmt {
        Stmt::Let(_, e) | Stmt::Eval(e) => v.expr(e),
        Stmt::While(condition, body) => {
            v.expr(condition)?;
            body.iter().try_for_each(|s| v.stmt(s))
        }
    }
}

pub fn walk_expr<'a, V: Visitor<'a> + ?Sized>(v: &mut V, expr: &'a Expr) -> Result<(), V::Break> {
    if let Expr::Call { args, .. } = expr {
        for arg in args {
            v.expr(arg)?;
        }
    }
    Ok(())
}

struct Undefined<'a> {
    known: Vec<&'a str>,
}

impl<'a> Visitor<'a> for Undefined<'a> {
    type Break = &'a str;
    fn stmt(&mut self, stmt: &'a Stmt) -> Result<(), &'a str> {
        let depth = self.known.len();
        walk_stmt(self, stmt)?;
        self.known.truncate(depth);
        if let Stmt::Let(name, _) = stmt {
            self.known.push(name);
        }
        Ok(())
    }
    fn expr(&mut self, expr: &'a Expr) -> Result<(), Self::Break> {
        match expr {
            Expr::Name(name) if !self.known.contains(&name.as_str()) => Err(name),
            _ => walk_expr(self, expr),
        }
    }
}

pub fn first_undefined(program: &[Stmt]) -> Option<&str> {
    let visitor: &mut dyn Visitor<Break = _> = &mut Undefined {
        known: vec!["true", "false"],
    };
    program.iter().find_map(|s| visitor.stmt(s).err())
}
