//! osculate beside its peers, and against the size of its input, on data made here.

mod data;
mod growth;
mod peers;

criterion::criterion_main!(peers::all, growth::all);
