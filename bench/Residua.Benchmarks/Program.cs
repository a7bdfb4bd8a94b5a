using System.CommandLine;
using Residua.Benchmarks;

var filter = new Option<string>("--filter") { Description = "Only the rows whose name contains this regular expression", Recursive = true };
var cap = new Option<double?>("--cap") { Description = "The time limit for one model, in seconds", Recursive = true };
var corpus = new Command("corpus", "Score the public models against their references");
corpus.SetAction(parsed => CorpusScore.Run(new Settings(parsed.GetValue(filter), 1, parsed.GetValue(cap), false, null)));
return new RootCommand("Residua's benchmarks") { filter, cap, corpus }.Parse(args).Invoke();
