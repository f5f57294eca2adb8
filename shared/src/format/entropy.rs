//! Entropy coding of numbers, by range asymmetric numeral systems (Duda, *Asymmetric numeral systems*).
//!
//! Each symbol is coded in a *context*, whose frequencies are stored once for all streams. So each
//! stream decodes by itself, however short it is.

use serde::{Deserialize, Serialize};

/// A context's frequencies add up to at most 2 to this power.
const PRECISION: u32 = 11;
const SLOTS: usize = 1 << PRECISION;
const SYMBOLS: usize = 256;

/// The coder moves this many bits at a time, and its state is never below 2 to this power.
const WORD: u32 = 16;
const LEAST_STATE: u32 = 1 << WORD;

/// The code of the highest frequency. It is short of the total, so every symbol takes up some of the
/// stream, and a short one cannot decode to much.
const HIGHEST_CODE: u8 = 127;

/// A number's last few bits are a symbol too, since rounded numbers end in zeros. The count of its bits
/// picks one of this many contexts, which come before the caller's.
const TAIL_CONTEXTS: usize = 8;
const TAIL_BITS: u32 = 4;

/// Streams of symbols, as a blob stores them.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Packed {
    /// For each context, the code of each symbol's frequency.
    frequencies: Vec<Vec<u8>>,
    streams: Vec<Vec<u8>>,
}

/// The frequency that a code stands for: a float with four bits of mantissa.
fn frequency(code: u8) -> u32 {
    let shift = (code / 16).saturating_sub(1);
    u32::from(code - 16 * shift) << shift
}

/// One symbol's part of its context's slots.
#[derive(Clone, Copy, Debug, Default)]
struct Share {
    start: u16,
    len: u16,
}

/// The shares of a context's symbols, unless they do not fit.
fn shares(codes: &[u8]) -> Option<[Share; SYMBOLS]> {
    let (mut shares, mut start) = ([Share::default(); SYMBOLS], 0);
    for (share, &code) in shares.iter_mut().zip(codes) {
        *share = Share { start, len: frequency(code.min(HIGHEST_CODE)) as u16 };
        start = Some(start + share.len).filter(|&end| usize::from(end) <= SLOTS)?;
    }
    Some(shares)
}

enum Item {
    Symbol { context: u16, symbol: u8 },
    Bits { count: u8, value: u16 },
}

/// Collects one stream.
#[derive(Default)]
pub struct Writer(Vec<Item>);

impl Writer {
    /// Appends a symbol.
    pub fn symbol(&mut self, context: usize, symbol: u8) {
        self.0.push(Item::Symbol { context: (TAIL_CONTEXTS + context) as u16, symbol });
    }

    /// Appends the last `count` bits of a value, as they are.
    fn bits(&mut self, count: u32, value: u32) {
        if count > WORD {
            self.bits(count - WORD, value >> WORD);
        }
        let count = count.min(WORD);
        self.0.push(Item::Bits { count: count as u8, value: (value & ((1 << count) - 1)) as u16 });
    }

    /// Appends a number. Its sign, its length and its first three bits are one symbol.
    pub fn number(&mut self, context: usize, number: i32) {
        let magnitude = number.unsigned_abs();
        let rest = magnitude.max(4).ilog2() - 2;
        self.symbol(context, (4 * rest + (magnitude >> rest)) as u8 * 2 + u8::from(number < 0));
        if rest > TAIL_BITS {
            self.bits(rest - TAIL_BITS, magnitude >> TAIL_BITS);
        }
        if rest > 0 {
            let symbol = (magnitude & ((1 << rest.min(TAIL_BITS)) - 1)) as u8;
            self.0.push(Item::Symbol { context: tail_context(rest) as u16, symbol });
        }
    }

    /// The last item is coded first, so that it is the last to be read.
    fn encode(&self, contexts: &[[Share; SYMBOLS]]) -> Vec<u8> {
        let (mut state, mut words) = (LEAST_STATE, Vec::new());
        for item in self.0.iter().rev() {
            let (Share { start, len }, precision) = match *item {
                Item::Symbol { context, symbol } => {
                    (contexts[usize::from(context)][usize::from(symbol)], PRECISION)
                }
                Item::Bits { count, value } => (Share { start: value, len: 1 }, count.into()),
            };
            let len = u32::from(len);
            if state >> (32 - precision) >= len {
                words.push(state as u16);
                state >>= WORD;
            }
            state = ((state / len) << precision) + state % len + u32::from(start);
        }
        words.extend([state as u16, (state >> WORD) as u16]);
        words.iter().rev().flat_map(|word| word.to_le_bytes()).collect()
    }
}

fn tail_context(bits: u32) -> usize {
    (bits as usize).min(TAIL_CONTEXTS) - 1
}

impl Packed {
    /// Packs this many streams, unless `write` fails. It is asked for each twice: to count its symbols,
    /// and to code them.
    pub fn new(streams: usize, write: impl Fn(usize, &mut Writer) -> Option<()>) -> Option<Self> {
        let written = |stream: usize| {
            let mut writer = Writer::default();
            write(stream, &mut writer).map(|()| writer)
        };
        let mut counts = Vec::new();
        for stream in 0..streams {
            for item in written(stream)?.0 {
                if let Item::Symbol { context, symbol } = item {
                    counts.resize(counts.len().max(usize::from(context) + 1), [0; SYMBOLS]);
                    counts[usize::from(context)][usize::from(symbol)] += 1;
                }
            }
        }
        let frequencies: Vec<_> = counts.iter().map(codes_for).collect();
        let contexts: Vec<_> =
            frequencies.iter().map(|codes| shares(codes)).collect::<Option<_>>()?;
        let streams = (0..streams).map(|stream| Some(written(stream)?.encode(&contexts)));
        Some(Self { frequencies, streams: streams.collect::<Option<_>>()? })
    }
}

/// Codes of frequencies that are close to some counts. Each starts below its share, and each step up goes to
/// the symbol that has the most uses for each of its slots.
fn codes_for(counts: &[u64; SYMBOLS]) -> Vec<u8> {
    let used = counts.iter().rposition(|&count| count > 0).map_or(0, |last| last + 1);
    let (total, all_codes) = (counts.iter().sum::<u64>(), Vec::from_iter(1..=HIGHEST_CODE));
    let code_below = |&count: &u64| {
        let share = u64::from(count > 0) + count * (SLOTS - used) as u64 / total;
        all_codes.partition_point(|&code| u64::from(frequency(code)) <= share) as u8
    };
    let mut codes: Vec<_> = counts[..used].iter().map(code_below).collect();
    let mut spare = SLOTS as u32 - codes.iter().map(|&code| frequency(code)).sum::<u32>();
    let step = |code: u8| frequency(code + 1) - frequency(code);
    loop {
        let may_grow = |&symbol: &usize| {
            (1..HIGHEST_CODE).contains(&codes[symbol]) && step(codes[symbol]) <= spare
        };
        let uses = |&symbol: &usize| {
            (counts[symbol] << 16)
                / u64::from(frequency(codes[symbol]) + frequency(codes[symbol] + 1))
        };
        let Some(symbol) = (0..used).filter(may_grow).max_by_key(uses) else { return codes };
        spare -= step(codes[symbol]);
        codes[symbol] += 1;
    }
}

#[derive(Debug)]
struct Context {
    shares: [Share; SYMBOLS],
    symbols: [u8; SLOTS],
}

/// Packed streams, ready to be read.
#[derive(Debug)]
pub struct Streams {
    contexts: Vec<Context>,
    streams: Vec<Vec<u8>>,
}

impl Streams {
    /// `None` if the frequencies are malformed, or are for more contexts than the caller has.
    pub fn new(Packed { frequencies, streams }: Packed, most_contexts: usize) -> Option<Self> {
        let mut contexts = Vec::new();
        for codes in frequencies.iter().take(TAIL_CONTEXTS + most_contexts) {
            let mut context = Context { shares: shares(codes)?, symbols: [0; SLOTS] };
            for (symbol, Share { start, len }) in (0..=u8::MAX).zip(context.shares) {
                context.symbols[start.into()..(start + len).into()].fill(symbol);
            }
            contexts.push(context);
        }
        (contexts.len() == frequencies.len()).then_some(Self { contexts, streams })
    }

    /// How many streams there are.
    pub fn count(&self) -> usize {
        self.streams.len()
    }

    /// A reader at the start of a stream.
    pub fn reader(&self, stream: usize) -> Option<Reader<'_>> {
        let (&[a, b, c, d], rest) = self.streams.get(stream)?.split_first_chunk()?;
        Some(Reader { contexts: &self.contexts, rest, state: u32::from_le_bytes([c, d, a, b]) })
    }
}

/// Reads one stream. Each method gives `None` once that is known to be damaged.
pub struct Reader<'a> {
    contexts: &'a [Context],
    rest: &'a [u8],
    state: u32,
}

impl Reader<'_> {
    /// The next symbol.
    #[inline]
    pub fn symbol(&mut self, context: usize) -> Option<u8> {
        self.symbol_in(TAIL_CONTEXTS + context)
    }

    /// The next number. Its magnitude is below 2³⁰.
    pub fn number(&mut self, context: usize) -> Option<i32> {
        let symbol = u32::from(self.symbol(context)?);
        let rest = (symbol / 8).saturating_sub(1);
        let mut magnitude = (symbol / 2 - 4 * rest) << rest;
        if rest > TAIL_BITS {
            let count = Some(rest).filter(|&rest| rest < 28)? - TAIL_BITS;
            let high = if count > WORD { self.bits(count - WORD)? << WORD } else { 0 };
            magnitude |= (high | self.bits(count.min(WORD))?) << TAIL_BITS;
        }
        if rest > 0 {
            magnitude |= u32::from(self.symbol_in(tail_context(rest))?);
        }
        Some(if symbol % 2 == 0 { magnitude as i32 } else { -(magnitude as i32) })
    }

    /// Checks that the stream ends here, in the state that its writer began with.
    pub fn finish(self) -> Option<()> {
        (self.rest.is_empty() && self.state == LEAST_STATE).then_some(())
    }

    #[inline]
    fn symbol_in(&mut self, context: usize) -> Option<u8> {
        let (context, slot) = (self.contexts.get(context)?, self.state % SLOTS as u32);
        let symbol = context.symbols[slot as usize];
        let Share { start, len } = context.shares[usize::from(symbol)];
        let offset = slot.checked_sub(start.into()).filter(|&offset| offset < len.into())?;
        self.advance(u32::from(len) * (self.state >> PRECISION) + offset)?;
        Some(symbol)
    }

    #[inline]
    fn bits(&mut self, count: u32) -> Option<u32> {
        let value = self.state & ((1 << count) - 1);
        self.advance(self.state >> count).map(|()| value)
    }

    /// Takes a new state, and tops it up if it is low. That is hard to predict, so it does not branch.
    #[inline]
    fn advance(&mut self, state: u32) -> Option<()> {
        let word = self.rest.first_chunk().map_or(0, |&word| u16::from_le_bytes(word));
        let is_low = state < LEAST_STATE;
        self.state =
            std::hint::select_unpredictable(is_low, state << WORD | u32::from(word), state);
        self.rest = self.rest.get(2 * usize::from(is_low)..)?;
        Some(())
    }
}

/// How many bits a number's magnitude has, up to `most`. It makes a context of a number.
#[inline]
pub fn bit_length(number: i32, most: usize) -> usize {
    ((u32::BITS - number.unsigned_abs().leading_zeros()) as usize).min(most)
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};
    use rand_pcg::Pcg32;

    use super::*;

    fn pack(numbers: &[i32]) -> Packed {
        let write = |_, writer: &mut Writer| {
            numbers.iter().for_each(|&number| writer.number(0, number));
            Some(())
        };
        Packed::new(1, write).unwrap()
    }

    fn unpack(packed: Packed, count: usize) -> Option<Vec<i32>> {
        let streams = Streams::new(packed, 1)?;
        let mut reader = streams.reader(0)?;
        let numbers = (0..count).map(|_| reader.number(0)).collect::<Option<_>>()?;
        reader.finish().map(|()| numbers)
    }

    #[test]
    fn numbers_of_every_length_come_back() {
        let mut random = Pcg32::seed_from_u64(1);
        let mut numbers = vec![0, (1 << 30) - 1, 1 - (1 << 30)];
        numbers.extend((0..5000).map(|i| random.random::<i32>() >> (2 + i % 30)));
        assert_eq!(unpack(pack(&numbers), numbers.len()), Some(numbers));
    }

    #[test]
    fn a_stream_is_within_a_fiftieth_of_its_entropy() {
        // Each zero that ends a random word is worth one bit, and so is the one before those.
        let mut random = Pcg32::seed_from_u64(2);
        let numbers: Vec<_> =
            (0..40_000).map(|_| random.random::<u32>().trailing_zeros() as i32).collect();
        let entropy = numbers.iter().map(|&zeros| f64::from(zeros + 1)).sum::<f64>() / 8.0;
        let bytes = pack(&numbers).streams[0].len() as f64;
        assert!(bytes < 1.02 * entropy, "{bytes} for {entropy}");
    }

    #[test]
    fn a_short_stream_cannot_go_on_for_ever() {
        let frequencies = vec![vec![u8::MAX]; TAIL_CONTEXTS + 1];
        let streams =
            Streams::new(Packed { frequencies, streams: vec![vec![0x55; 20]] }, 1).unwrap();
        let mut reader = streams.reader(0).unwrap();
        assert!(std::iter::from_fn(|| reader.number(0)).take(5000).count() < 5000);
    }

    #[test]
    fn a_stream_that_is_cut_or_read_too_far_is_refused() {
        let numbers = Vec::from_iter(-300..300);
        let mut packed = pack(&numbers);
        assert_eq!(unpack(packed.clone(), numbers.len() - 1), None);
        assert_eq!(unpack(packed.clone(), numbers.len() + 1), None);
        packed.streams[0].truncate(100);
        assert_eq!(unpack(packed, numbers.len()), None);
    }
}
