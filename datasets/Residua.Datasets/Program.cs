using System.CommandLine;

namespace Residua.Datasets;

internal static class Program
{
    private static int Main(string[] arguments)
    {
        var folder = new Argument<DirectoryInfo>("FOLDER") { Description = "Where to write the models, scenarios and rules" };
        var size = new Option<int>("--size") { Description = "A factor on rows and columns", DefaultValueFactory = _ => 1 };
        var seed = new Option<int>("--seed") { Description = "The seed of every random number", DefaultValueFactory = _ => 0 };
        var count = new Option<int?>("--count") { Description = "The number of scenarios [default: as in datasets/]" };
        var command = new RootCommand("Generates Residua's example models at any size.") { folder, size, seed, count };
        command.SetAction(parsed =>
        {
            if (parsed.GetValue(size) < 1 || parsed.GetValue(count) < 1)
            {
                Console.Error.WriteLine("--size and --count must be at least 1.");
                return 2;
            }

            DirectoryInfo target = parsed.GetRequiredValue(folder);
            target.Create();
            foreach (Dataset dataset in Dataset.All(parsed.GetValue(size), parsed.GetValue(seed)))
            {
                dataset.Write(target.FullName, parsed.GetValue(count));
            }
            return 0;
        });
        return command.Parse(arguments).Invoke();
    }
}
