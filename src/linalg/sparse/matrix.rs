//! The shape of a matrix, which is the same for every prime, and the order in which its reducers are applied.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::Range;

use crate::linalg::kernel::PANEL;

/// A matrix with fewer entries a column than this is very sparse. Grouping its reducers into panels would cost more
/// than the panels save.
const SPARSE: usize = 16;

/// A row: a leading 1, and a tail whose entries are stored elsewhere and whose columns are a prefix of a list.
#[derive(Clone, Copy)]
pub(crate) struct Row {
    /// The column of the leading 1, or [`Row::HEADLESS`].
    pub lead: u32,
    /// Which list holds the columns.
    pub list: u32,
    /// How many of them the tail has.
    pub length: u32,
    /// Which vector holds the entries. It is padded with zeros to the length of the whole list.
    pub source: u32,
}

impl Row {
    pub(crate) const HEADLESS: u32 = u32::MAX;
}

/// The columns that some rows share.
#[derive(Clone, Default)]
pub(crate) struct List {
    /// How many entries at the start of the rows' vectors are left out.
    pub skip: u32,
    pub columns: Vec<u32>,
}

/// Reducers and rows to reduce. The i-th reducer leads in column i, and its tail lies in later columns.
pub(crate) struct Matrix {
    pub(super) lists: Vec<List>,
    /// The reducers in the order of application, in which rows of one list stand together where they can.
    pub(super) reducers: Vec<Row>,
    /// Empty in a very sparse matrix. Its reducers stay in the order of their columns, and are applied singly.
    pub(super) panels: Vec<Range<u32>>,
    pub(super) rows: Vec<Row>,
    pub(super) width: usize,
}

impl Matrix {
    /// Numbers the columns and schedules the reducers, which have distinct leads. The arguments name columns by any
    /// labels below `labels`; `descending` lists those that occur, in the order of elimination.
    /// The label of each column without a pivot is returned too.
    pub(crate) fn new(
        labels: usize,
        descending: &[u32],
        mut lists: Vec<List>,
        reducers: &[Row],
        mut rows: Vec<Row>,
    ) -> (Self, Vec<u32>) {
        let mut numbers = vec![u32::MAX; labels];
        reducers.iter().enumerate().for_each(|(index, row)| numbers[row.lead as usize] = index as u32);
        let (mut sorted, mut free) = (Vec::with_capacity(reducers.len()), Vec::new());
        for &label in descending {
            let number = &mut numbers[label as usize];
            if let Some(row) = reducers.get(*number as usize) {
                *number = sorted.len() as u32;
                sorted.push(Row { lead: *number, ..*row });
            } else {
                *number = (reducers.len() + free.len()) as u32;
                free.push(label);
            }
        }
        lists.iter_mut().flat_map(|list| &mut list.columns).for_each(|column| *column = numbers[*column as usize]);
        rows.iter_mut().filter(|row| row.lead != Row::HEADLESS).for_each(|row| row.lead = numbers[row.lead as usize]);
        let mut matrix = Self { lists, reducers: sorted, panels: Vec::new(), rows, width: descending.len() };
        if matrix.entry_count() >= SPARSE * matrix.width {
            (matrix.reducers, matrix.panels) = schedule(&matrix.lists, &matrix.reducers);
        }
        (matrix, free)
    }

    /// The matrix of only the given rows, by index, and the reducers marked by column. Columns that lose their pivot
    /// come first among the free ones. The old number of each new free column is returned too.
    pub(crate) fn restricted(&self, rows: &[u32], pivots: &[bool]) -> (Self, Vec<u32>) {
        let mut reducers: Vec<Row> = self.reducers.iter().filter(|row| pivots[row.lead as usize]).copied().collect();
        let mut rows: Vec<Row> = rows.iter().map(|&index| self.rows[index as usize]).collect();
        let (mut lists, mut places) = (Vec::<List>::new(), vec![u32::MAX; self.lists.len()]);
        let mut used = vec![false; self.width];
        for row in reducers.iter_mut().chain(&mut rows) {
            let (old, place) = (&self.lists[row.list as usize], &mut places[row.list as usize]);
            if *place == u32::MAX {
                *place = lists.len() as u32;
                lists.push(List { skip: old.skip, columns: Vec::new() });
            }
            row.list = *place;
            let columns = &mut lists[*place as usize].columns;
            columns.extend_from_slice(old.columns.get(columns.len()..row.length as usize).unwrap_or_default());
            if let Some(used) = used.get_mut(row.lead as usize) {
                *used = true;
            }
        }
        lists.iter().flat_map(|list| &list.columns).for_each(|&column| used[column as usize] = true);
        let descending: Vec<u32> = (0..self.width as u32).filter(|&column| used[column as usize]).collect();
        Self::new(self.width, &descending, lists, &reducers, rows)
    }

    /// The number of columns with a pivot. The free columns follow them.
    pub(crate) fn pivot_count(&self) -> usize {
        self.reducers.len()
    }

    pub(crate) fn width(&self) -> usize {
        self.width
    }

    /// Puts the rows that lead late first. They need the fewest reducers, and neighbours need the same ones.
    pub(crate) fn sort_rows(&mut self) {
        self.rows.sort_by_key(|row| (Reverse(row.lead), row.length));
    }

    /// The vectors of entries that the matrix reads.
    pub(crate) fn sources(&self) -> impl Iterator<Item = u32> {
        self.reducers.iter().chain(&self.rows).map(|row| row.source)
    }

    /// The number of entries in all tails.
    pub(crate) fn entry_count(&self) -> usize {
        self.reducers.iter().chain(&self.rows).map(|row| row.length as usize).sum()
    }

    pub(crate) fn bytes(&self) -> usize {
        let lists: usize = self.lists.iter().map(|list| size_of::<List>() + 4 * list.columns.len()).sum();
        lists + size_of::<Row>() * (self.reducers.len() + self.rows.len()) + 8 * self.panels.len()
    }
}

/// Groups reducers of one list into panels. A reducer waits for companions until the first column that it changes
/// is about to be read.
fn schedule(lists: &[List], reducers: &[Row]) -> (Vec<Row>, Vec<Range<u32>>) {
    let (mut ordered, mut panels) = (Vec::with_capacity(reducers.len()), Vec::new());
    let mut waiting: Vec<Vec<Row>> = vec![Vec::new(); lists.len()];
    let mut release = |rows: &mut Vec<Row>| {
        if !rows.is_empty() {
            panels.push(ordered.len() as u32..(ordered.len() + rows.len()) as u32);
            ordered.append(rows);
        }
    };
    let mut remaining = vec![0u32; lists.len()];
    reducers.iter().for_each(|row| remaining[row.list as usize] += 1);
    // For each list with waiting rows, how long a prefix they use and the first column in it.
    let mut due = vec![(0, u32::MAX); lists.len()];
    let mut deadlines: BinaryHeap<Reverse<(u32, u32)>> = BinaryHeap::new();
    for row in reducers {
        while let Some(&Reverse((deadline, list))) = deadlines.peek().filter(|first| first.0.0 <= row.lead) {
            deadlines.pop();
            if due[list as usize].1 == deadline {
                release(&mut waiting[list as usize]);
            }
        }
        let list = row.list as usize;
        if waiting[list].is_empty() {
            due[list] = (0, u32::MAX);
        }
        waiting[list].push(*row);
        remaining[list] -= 1;
        if waiting[list].len() == PANEL || remaining[list] == 0 {
            release(&mut waiting[list]);
        } else if let Some(&first) =
            lists[list].columns.get(due[list].0..row.length as usize).and_then(|c| c.iter().min())
        {
            due[list] = (row.length as usize, first.min(due[list].1));
            deadlines.push(Reverse((due[list].1, row.list)));
        }
    }
    (ordered, panels)
}
