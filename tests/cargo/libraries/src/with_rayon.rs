use rayon::prelude::*;
use std::{cell::RefCell, rc::Rc};

pub struct Style { pub name: Rc<str> }
pub struct Node { pub style: Option<Style>, pub size: u32 }

pub fn total(nodes: &Vec<Node>) -> u32 {
    nodes.par_iter().map(|node| node.size).sum()
}

pub fn log(sizes: &[u32], seen: &RefCell<Vec<u32>>) {
    sizes.par_iter().for_each(|size| seen.borrow_mut().push(*size));
}
