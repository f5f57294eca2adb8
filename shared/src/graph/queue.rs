//! The search's priority queue: a tournament tree.
//!
//! Each player has one key, which may rise or fall, so no entry goes stale. A change replays one match at
//! each level, with no branch to mispredict.

const FEWEST_LEAVES: usize = 32;

/// A key that never wins.
const ABSENT: u64 = u64::MAX;

/// Finds the least of some players' keys.
#[derive(Debug, Default)]
pub(super) struct Tournament {
    /// Node `n` is the lesser of nodes `2n` and `2n + 1`. The players are the second half.
    nodes: Vec<u64>,
    players: usize,
}

impl Tournament {
    /// Removes every player.
    pub fn clear(&mut self) {
        self.nodes.clear();
        self.nodes.resize(2 * FEWEST_LEAVES, ABSENT);
        self.players = 0;
    }

    /// The number of a new player, who has no key yet.
    #[inline]
    pub fn join(&mut self) -> usize {
        if 2 * self.players == self.nodes.len() {
            self.double();
        }
        self.players += 1;
        self.players - 1
    }

    /// The least key; [`u64::MAX`] if there is none.
    #[inline]
    pub fn winner(&self) -> u64 {
        self.nodes[1]
    }

    #[inline]
    pub fn set(&mut self, player: usize, mut key: u64) {
        let mut node = self.nodes.len() / 2 + player;
        while node > 0 {
            self.nodes[node] = key;
            (key, node) = (key.min(self.nodes[node ^ 1]), node / 2);
        }
    }

    fn double(&mut self) {
        let leaves = self.nodes.len();
        self.nodes.resize(2 * leaves, ABSENT);
        self.nodes.copy_within(leaves / 2..leaves, leaves);
        for node in (1..leaves).rev() {
            self.nodes[node] = self.nodes[2 * node].min(self.nodes[2 * node + 1]);
        }
    }
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};
    use rand_pcg::Pcg32;

    use super::*;

    #[test]
    fn the_least_key_wins_as_players_join_and_change() {
        let (mut random, mut keys) = (Pcg32::seed_from_u64(1), Vec::new());
        let mut tournament = Tournament::default();
        tournament.clear();
        for round in 0..1500 {
            if round % 5 == 0 {
                assert_eq!(tournament.join(), keys.len());
                keys.push(ABSENT);
            }
            let (player, key) = (random.random_range(0..keys.len()), random.random());
            keys[player] = key;
            tournament.set(player, key);
            assert_eq!(Some(&tournament.winner()), keys.iter().min());
        }
    }
}
