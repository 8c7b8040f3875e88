use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

use anyhow::Result;
use serde::Serialize;
use tree_sitter_unquote::{
    Analysis, Detection, Dialect, Disk, Document, Expansion, FileSystem, Project, RootSign, Workspace,
};

use crate::Status;
use crate::args::{self, Files};
use crate::batch::{self, Report};
use crate::output::screen::{self, counted, from_here, one_line};

const SHOWN_REASONS: usize = 10;

/// What was found of one project.
struct Summary {
    project: Arc<Project>,
    dialect: Option<Dialect>,
    /// The first of its files.
    path: PathBuf,
    files: usize,
    /// Each with its first rank among the folders of a file.
    include: BTreeMap<PathBuf, usize>,
    /// By name, with the number of files that miss it. `None` if no include was followed.
    missing: Option<BTreeMap<String, Missing>>,
    /// Each reason for which undeclared names are not reported, with the number of files that it holds for.
    unchecked: BTreeMap<String, usize>,
}

#[derive(Clone, Serialize)]
struct Missing {
    name: String,
    /// The first directive that names it.
    path: String,
    line: usize,
    files: usize,
}

#[derive(Serialize)]
struct Record<'a> {
    path: String,
    dialect: Option<&'static str>,
    root: String,
    root_sign: &'static str,
    is_mudlib: bool,
    settings: Option<String>,
    dialects: Vec<&'static str>,
    include: Vec<String>,
    include_is_guessed: bool,
    define: &'a [String],
    auto_include: Option<String>,
    simul_efun: Option<String>,
    master: Option<String>,
    /// The entries of the settings that lead nowhere.
    missing_settings: Vec<String>,
    encoding: Option<String>,
    allow: Vec<&'static str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    files: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    missing: Option<Vec<Missing>>,
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    unchecked: &'a BTreeMap<String, usize>,
}

pub fn project(args::Project { files, quick }: &args::Project) -> Result<Status> {
    let (workspace, mut report) = (files.workspace(), Report::default());
    for path in &files.paths {
        let mut summaries = if path.is_dir() && !quick { walk(path, files, &mut report)? } else { Vec::new() };
        if summaries.is_empty() {
            summaries.push(probe(path, files, &workspace, *quick)?);
        }
        for summary in summaries {
            if files.json {
                report.json(&summary.record(|path| path.display().to_string()))?;
            } else {
                print(&summary.record(from_here), summary.project.sign(), &mut report)?;
            }
        }
    }
    Ok(screen::print(&report.output)?.max(report.status))
}

/// The projects of the files below a folder.
fn walk(folder: &Path, files: &Files, report: &mut Report) -> Result<Vec<Summary>> {
    let (mut files, found) = (files.clone(), Mutex::new(BTreeMap::<_, Summary>::new()));
    files.paths = vec![folder.into()];
    // Faulty settings are said once, and end the command.
    files.workspace().settings(&folder.join("-"))?;
    let (status, _) = batch::run(&files, |path, source, _| {
        let (document, home) = source.parse(&files)?;
        let mut analysis = home.analyse(&document)?;
        let unchecked = analysis.names(&document).why_unchecked();
        let expansion = analysis.expansion(&document);
        let (project, mut found) = (expansion.project(), found.lock().unwrap_or_else(PoisonError::into_inner));
        let new = || Summary::new(project.clone(), Some(document.dialect()), Path::new(path));
        found.entry((project.root().to_owned(), project.dialect())).or_insert_with(new).add(
            Path::new(path),
            &document,
            expansion,
            unchecked,
        );
        Ok(())
    })?;
    report.status = report.status.max(status);
    Ok(found.into_inner().unwrap_or_else(PoisonError::into_inner).into_values().collect())
}

/// The project of one path, which need not exist.
fn probe(path: &Path, files: &Files, workspace: &Workspace, quick: bool) -> Result<Summary> {
    let file = if path.is_dir() { path.join("-") } else { path.into() };
    let source = Disk.read(&std::path::absolute(&file)?, files.max_size).ok();
    let text = source.as_deref().unwrap_or_default();
    let detected = match workspace.detect(&file, text)? {
        Detection::Dialect(dialect) => Some(dialect),
        _ => None,
    };
    let dialect = files.dialect.or(detected);
    let candidates = dialect.as_ref().map_or(Dialect::ALL, std::slice::from_ref);
    let projects =
        candidates.iter().map(|&dialect| workspace.project(&file, dialect, text)).collect::<Result<Vec<_>, _>>()?;
    let mudlib = projects.iter().find(|project| project.is_mudlib());
    let dialect =
        dialect.or(mudlib.map(|project| project.dialect()).filter(|dialect| path.is_dir() || dialect.claims(path)));
    let mut summary = Summary::new(mudlib.unwrap_or(&projects[0]).clone(), dialect, &file);
    summary.path = path.into();
    if let (Some(source), Some(dialect), false) = (source, dialect, quick) {
        let document = Document::with_options(dialect, source, summary.project.options().max_size(files.max_size))?;
        let mut analysis = Analysis::new(workspace, path, &document)?;
        let unchecked = analysis.names(&document).why_unchecked();
        summary.add(path, &document, analysis.expansion(&document), unchecked);
    }
    Ok(summary)
}

impl Summary {
    fn new(project: Arc<Project>, dialect: Option<Dialect>, path: &Path) -> Self {
        let mut summary = Self {
            project,
            dialect,
            path: path.into(),
            files: 0,
            include: BTreeMap::new(),
            missing: None,
            unchecked: BTreeMap::new(),
        };
        summary.add_folders(path);
        summary
    }

    fn add_folders(&mut self, path: &Path) {
        for (rank, folder) in self.project.include_folders(path).into_iter().rev().enumerate() {
            self.include.entry(folder).and_modify(|known| *known = rank.max(*known)).or_insert(rank);
        }
    }

    /// The result is the same in any order.
    fn add(&mut self, path: &Path, document: &Document, expansion: &Expansion, unchecked: Option<String>) {
        self.files += 1;
        unchecked.into_iter().for_each(|reason| *self.unchecked.entry(reason).or_default() += 1);
        self.add_folders(path);
        self.path = self.path.clone().min(path.into());
        if expansion.project().sign() < self.project.sign() {
            self.project = expansion.project().clone();
        }
        let mut missing = expansion.missing();
        missing.sort_by_key(|missing| missing.name);
        missing.dedup_by_key(|missing| missing.name);
        let all = self.missing.get_or_insert_default();
        for include in missing {
            let source = include.source.unwrap_or(document.source());
            let line = source[..include.range.start].iter().filter(|&&byte| byte == b'\n').count() + 1;
            let path = include.path.map_or_else(|| path.display().to_string(), from_here);
            let found = Missing { name: include.name.into(), path, line, files: 0 };
            let known = all.entry(found.name.clone()).or_insert_with(|| found.clone());
            if (&found.path, found.line) < (&known.path, known.line) {
                (known.path, known.line) = (found.path, found.line);
            }
            known.files += 1;
        }
    }

    fn record(&self, shown: fn(&Path) -> String) -> Record<'_> {
        let (project, settings) = (&self.project, self.project.settings());
        let mut include: Vec<_> = self.include.iter().collect();
        include.sort_by_key(|&(_, rank)| std::cmp::Reverse(rank));
        Record {
            path: self.path.display().to_string(),
            dialect: self.dialect.map(Dialect::name),
            root: shown(project.root()),
            root_sign: project.sign().name(),
            is_mudlib: project.is_mudlib(),
            settings: settings.file.as_deref().map(shown),
            dialects: settings.dialects.iter().map(|dialect| dialect.name()).collect(),
            include: include.into_iter().map(|(folder, _)| shown(folder)).collect(),
            include_is_guessed: settings.include.is_empty(),
            define: &settings.define,
            auto_include: settings.auto_include.as_deref().map(shown),
            simul_efun: project.simul_efun().as_deref().map(shown),
            master: project.master().as_deref().map(shown),
            missing_settings: project
                .missing_settings()
                .iter()
                .map(|(key, path)| format!("{key} {}", shown(path)))
                .collect(),
            encoding: settings.encoding.map(|encoding| encoding.to_string()),
            allow: settings.allow.iter().map(|code| code.name()).collect(),
            files: self.missing.as_ref().map(|_| self.files),
            unchecked: &self.unchecked,
            missing: self.missing.as_ref().map(|missing| missing.values().cloned().collect()),
        }
    }
}

fn print(record: &Record<'_>, sign: RootSign, report: &mut Report) -> Result<()> {
    let reason = match sign {
        RootSign::Named => "named",
        RootSign::Master => "guessed: it has a master object",
        RootSign::Paths => "guessed: absolute includes and inherits exist below it",
        RootSign::Marker => "guessed: it has a .unquote file",
        RootSign::Headers => "guessed: it has a folder for headers",
        RootSign::Repository => "guessed: it is the top of a repository",
        RootSign::Workspace => "guessed: it is the folder that you work in",
        RootSign::Includer => "guessed: a file in it includes one of the folder below",
        _ => "guessed: nothing shows a larger project",
    };
    if !report.output.is_empty() {
        report.line("")?;
    }
    let mut rows = |label: &str, values: &mut dyn Iterator<Item = String>| {
        let labels = std::iter::once(label).chain(std::iter::repeat(""));
        labels.zip(values).try_for_each(|(label, value)| report.line(format_args!("{label:<13}{}", one_line(&value))))
    };
    let files = record.files.map(|files| format!(" ({})", counted(files, "file"))).unwrap_or_default();
    let guessed = if record.include_is_guessed { " (guessed)" } else { "" };
    rows("root", &mut [format!("{} ({reason})", record.root)].into_iter())?;
    rows("dialect", &mut record.dialect.iter().map(|dialect| format!("{dialect}{files}")))?;
    rows("settings", &mut record.settings.iter().cloned())?;
    rows("master", &mut record.master.iter().cloned())?;
    rows("include", &mut record.include.iter().map(|folder| format!("{folder}{guessed}")))?;
    rows("define", &mut record.define.iter().cloned())?;
    rows("auto-include", &mut record.auto_include.iter().cloned())?;
    rows("simul-efun", &mut record.simul_efun.iter().cloned())?;
    rows("encoding", &mut record.encoding.iter().cloned())?;
    rows("allow", &mut record.allow.iter().map(ToString::to_string))?;
    let missing = |Missing { name, path, line, files }: &Missing| {
        format!("{name} at {path}:{line} ({})", counted(*files, "file"))
    };
    let settings = record.missing_settings.iter().map(|entry| format!("{entry}, which the settings name"));
    rows("not found", &mut settings.chain(record.missing.iter().flatten().map(missing)))?;
    let mut unchecked = Vec::from_iter(record.unchecked);
    unchecked.sort_by_key(|&(_, files)| std::cmp::Reverse(files));
    let reasons =
        unchecked.iter().take(SHOWN_REASONS).map(|(reason, files)| format!("{reason} ({})", counted(**files, "file")));
    let more = (unchecked.len() > SHOWN_REASONS)
        .then(|| format!("and {} more; --json lists them", unchecked.len() - SHOWN_REASONS));
    rows("not checked", &mut reasons.chain(more))
}
