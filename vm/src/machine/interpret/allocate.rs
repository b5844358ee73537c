//! Allocation in the inner loop. A full heap is left to the plain instruction, which grows it.

use super::{Loop, Then};
use crate::bytecode::Register;
use crate::machine::Value;
use crate::machine::heap::Header;
use crate::machine::quick::{FEW, Near};
use crate::machine::value::Object;

impl Loop<'_> {
    #[inline(always)]
    pub(super) fn allocate_double(&mut self, x: f64) -> Result<Value, Then> {
        Ok(Value::object(
            Object::Double,
            self.allocate_many(&[Value(Header::NUMBER.0), Value(x.to_bits())], &[])?,
        ))
    }

    /// An object of the first words, and so many of the registers. To write two, or all, needs no loop.
    #[inline(always)]
    fn allocate_few<const N: usize>(
        &mut self,
        first: [Value; N],
        count: u8,
        registers: &[Near; FEW],
    ) -> Result<usize, Then> {
        let (address, near) = (self.top as usize, self.near);
        let (head, rest) = self.words.get_mut(address..address + N + FEW).ok_or(Then::Step)?.split_at_mut(N);
        let get = |n: usize| near[usize::from(registers[n])].get();
        head.copy_from_slice(&first);
        (rest[0], rest[1]) = (get(0), get(1));
        if count > 2 {
            (rest[2], rest[3]) = (get(2), get(3));
        }
        self.top += N as u32 + u32::from(count);
        Ok(address)
    }

    #[inline(always)]
    pub(super) fn allocate(&mut self, tag: u32, count: u8, fields: &[Near; FEW]) -> Result<Value, Then> {
        let address = self.allocate_few([Value(Header::new(count.into(), 0).0)], count, fields)?;
        Ok(Value(tag.into()).moved_to(address))
    }

    #[inline(always)]
    pub(super) fn suspend(
        &mut self,
        to: Near,
        header: u64,
        count: u8,
        captures: &[Near; FEW],
    ) -> Result<(), Then> {
        let address = self.allocate_few([Value(header), self.stamp], count, captures)?;
        self.set(to, Value::thunk(address));
        Ok(())
    }

    #[inline(always)]
    pub(super) fn allocate_many(&mut self, first: &[Value], registers: &[Register]) -> Result<usize, Then> {
        let (address, size) = (self.top as usize, first.len() + registers.len());
        let (head, rest) =
            self.words.get_mut(address..address + size).ok_or(Then::Step)?.split_at_mut(first.len());
        head.copy_from_slice(first);
        let frame = &self.stack[self.base as usize..];
        std::iter::zip(rest, registers).for_each(|(word, &register)| *word = frame[register as usize].get());
        self.top += size as u32;
        Ok(address)
    }
}
