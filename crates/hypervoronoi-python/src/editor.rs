//! An editor. Its lock lets one call in at a time.

use std::sync::{Mutex, MutexGuard, PoisonError};

use hypervoronoi::__private::checkpoint;
use hypervoronoi::{EditError, Point};
use numpy::{IntoPyArray, PyArrayMethods, PyReadonlyArray1};
use pyo3::prelude::*;
use pyo3::sync::MutexExt;

use crate::convert::{Array, Floats, checked_points, long_table, value_error};
use crate::diagram::Diagram;
use crate::threads::{FEW_QUERIES, Threads, serial};

pyo3::import_exception!(hypervoronoi, NoSuchSite);

/// More steps than this in one edit may take long enough for Ctrl-C.
const MANY_STEPS: usize = 1 << 16;

type Ids<'py> = PyReadonlyArray1<'py, u64>;

#[pyclass(frozen, module = "hypervoronoi._native")]
pub struct Editor {
    inner: Mutex<hypervoronoi::Editor>,
    threads: Threads,
}

fn refusal(error: EditError) -> PyErr {
    match error {
        EditError::NoSuchSite(_) => NoSuchSite::new_err(error.to_string()),
        error => value_error(error),
    }
}

#[pymethods]
impl Editor {
    #[new]
    #[pyo3(signature = (diagram, stored = None))]
    fn new(py: Python<'_>, diagram: &Diagram, stored: Option<(Ids<'_>, u64)>) -> PyResult<Self> {
        let stored = stored.map(|(ids, next)| ids.to_vec().map(|ids| (ids, next))).transpose()?;
        let inner = serial(py, diagram.inner.sites().len(), || match &stored {
            Some((ids, next_id)) => hypervoronoi::Editor::restore(&diagram.inner, ids, *next_id),
            None => Ok(hypervoronoi::Editor::from(&diagram.inner)),
        })?;
        Ok(Self { inner: Mutex::new(inner.map_err(refusal)?), threads: diagram.threads })
    }

    fn __len__(&self, py: Python<'_>) -> usize {
        self.lock(py).len()
    }

    fn next_id(&self, py: Python<'_>) -> u64 {
        self.lock(py).next_id()
    }

    fn insert(&self, py: Python<'_>, r: f64, theta: f64) -> PyResult<u64> {
        self.edit(py, 1, |editor| editor.insert(Point::new(r, theta)))
    }

    fn remove(&self, py: Python<'_>, id: u64) -> PyResult<()> {
        self.edit(py, 1, |editor| editor.remove(id))
    }

    fn move_to(&self, py: Python<'_>, id: u64, r: f64, theta: f64) -> PyResult<()> {
        self.edit(py, 1, |editor| editor.move_to(id, Point::new(r, theta)))
    }

    /// Gives the first of the new ids.
    fn insert_batch(&self, py: Python<'_>, r: Floats<'_>, theta: Floats<'_>) -> PyResult<u64> {
        let points = checked_points(&r, &theta)?;
        Ok(self.edit(py, points.len(), |editor| editor.insert_batch(&points))?.start)
    }

    fn remove_batch(&self, py: Python<'_>, ids: Ids<'_>) -> PyResult<()> {
        let ids = ids.to_vec()?;
        self.edit(py, ids.len(), |editor| editor.remove_batch(&ids))
    }

    fn move_batch(
        &self,
        py: Python<'_>,
        ids: Ids<'_>,
        r: Floats<'_>,
        theta: Floats<'_>,
    ) -> PyResult<()> {
        let moves = Vec::from_iter(ids.to_vec()?.into_iter().zip(checked_points(&r, &theta)?));
        self.edit(py, moves.len(), |editor| editor.move_batch(&moves))
    }

    /// The edges that the last edit added, and those that it removed.
    fn changes<'py>(&self, py: Python<'py>) -> (Array<'py, u64>, Array<'py, u64>) {
        let lists = {
            let editor = self.lock(py);
            [editor.changes().added, editor.changes().removed].map(<[_]>::concat)
        };
        lists.map(|list| list.into_pyarray(py)).into()
    }

    fn ids<'py>(&self, py: Python<'py>) -> PyResult<Array<'py, u64>> {
        Ok(self.read(py, hypervoronoi::Editor::ids)?.into_pyarray(py))
    }

    fn edges<'py>(&self, py: Python<'py>) -> PyResult<Array<'py, u64>> {
        Ok(self.read(py, hypervoronoi::Editor::edges)?.into_flattened().into_pyarray(py))
    }

    /// The ids, r and θ of their sites, and the next id, all of one moment.
    fn state<'py>(&self, py: Python<'py>) -> PyResult<(Array<'py, u64>, Array<'py, f64>, u64)> {
        let (ids, sites, next_id) = self.read(py, |editor| {
            let ids = editor.ids();
            let sites = ids.iter().inspect(|_| checkpoint()).filter_map(|&id| editor.site(id));
            let sites = Vec::from_iter(sites);
            (ids, sites, editor.next_id())
        })?;
        let points = long_table(py, 0, || sites.iter().map(|site| [site.r, site.theta]))?;
        Ok((ids.into_pyarray(py), points, next_id))
    }

    fn site(&self, py: Python<'_>, id: u64) -> Option<(f64, f64)> {
        self.lock(py).site(id).map(|site| (site.r, site.theta))
    }

    fn representative(&self, py: Python<'_>, id: u64) -> PyResult<u64> {
        let found = self.lock(py).representative(id);
        found.map_err(refusal)
    }

    fn neighbors<'py>(&self, py: Python<'py>, id: u64) -> PyResult<Array<'py, u64>> {
        let found = self.lock(py).neighbors(id);
        Ok(found.map_err(refusal)?.into_pyarray(py))
    }

    /// The distance and the id of each point's nearest site, or ∞ and −1.
    fn nearest<'py>(
        &self,
        py: Python<'py>,
        r: Floats<'_>,
        theta: Floats<'_>,
    ) -> PyResult<(Array<'py, f64>, Array<'py, i64>)> {
        let (points, guard) = (checked_points(&r, &theta)?, self.lock(py));
        let editor = &*guard;
        let nearest = |&point| {
            checkpoint();
            let found = editor.nearest(point).ok().flatten();
            found.map_or((f64::INFINITY, -1), |(id, distance)| (distance, id.cast_signed()))
        };
        let (distances, ids): (Vec<_>, Vec<_>) =
            serial(py, points.len(), || points.iter().map(nearest).unzip())?;
        drop(guard);
        Ok((distances.into_pyarray(py), ids.into_pyarray(py)))
    }

    fn diagram(&self, py: Python<'_>) -> PyResult<Diagram> {
        Ok(Diagram { inner: self.read(py, hypervoronoi::Editor::diagram)?, threads: self.threads })
    }
}

impl Editor {
    fn lock(&self, py: Python<'_>) -> MutexGuard<'_, hypervoronoi::Editor> {
        self.inner.lock_py_attached(py).unwrap_or_else(PoisonError::into_inner)
    }

    /// Does work that looks at all sites.
    fn read<T: Send>(
        &self,
        py: Python<'_>,
        work: impl FnOnce(&hypervoronoi::Editor) -> T + Send,
    ) -> PyResult<T> {
        let editor = &*self.lock(py);
        serial(py, editor.len(), || work(editor))
    }

    /// Makes an edit. A long one is made on a copy, so that Ctrl-C leaves the editor as it was.
    fn edit<T: Send>(
        &self,
        py: Python<'_>,
        steps: usize,
        edit: impl FnOnce(&mut hypervoronoi::Editor) -> Result<T, EditError> + Send,
    ) -> PyResult<T> {
        let mut guard = self.lock(py);
        let editor = &mut *guard;
        let outcome = match steps {
            ..FEW_QUERIES => edit(editor),
            FEW_QUERIES..MANY_STEPS => py.detach(|| edit(editor)),
            _ => {
                let (outcome, edited) = serial(py, steps, || {
                    let mut copy = editor.clone();
                    (edit(&mut copy), copy)
                })?;
                *editor = edited;
                outcome
            }
        };
        drop(guard);
        outcome.map_err(refusal)
    }
}
