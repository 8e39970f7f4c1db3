using System.CommandLine;
using System.Text.Json;
using Wakeline.Cli.Bundles;
using Wakeline.Workflows.Compiling;
using Wakeline.Workflows.Format;

namespace Wakeline.Cli.Workflows;

/// <summary><c>wakeline check</c>.</summary>
internal static class CheckCommand
{
    public static Command Create()
    {
        var files = new Argument<string[]>("PATH")
        {
            Description = "Workflows in n8n's format, folders to check as bundles, or - for standard input.",
            Arity = ArgumentArity.OneOrMore,
        };
        var json = new Option<bool>("--json") { Description = "Print the findings as one JSON document." };
        var command = new Command("check", "Say whether workflows can run, and what is wrong.") { files, json };
        command.SetAction(call => Run(call.GetRequiredValue(files), call.GetValue(json)));
        return command;
    }

    private static int Run(string[] paths, bool json)
    {
        var files = paths.SelectMany(path => Directory.Exists(path) ? CheckBundle(path) : [Check(path)]).ToList();
        if (json)
        {
            JsonOutput.Print(writer => Write(writer, files));
        }
        else
        {
            PrintForPeople(files);
        }

        var problems = files.SelectMany(file => file.Problems).ToList();
        return problems.Any(problem => problem.Code == ProblemCode.Unreadable) ? ExitCode.WrongCall
            : problems.Any(problem => problem.Severity == Severity.Error) ? ExitCode.Failed
            : ExitCode.Done;
    }

    private static IEnumerable<CheckedFile> CheckBundle(string folder)
    {
        var bundle = Bundle.Read(folder);
        var members = bundle.Members.ToLookup(member => member.Path);
        var problems = bundle.Problems.ToLookup(each => each.Path, each => each.Problem);
        return members.Select(file => file.Key).Union(problems.Select(file => file.Key)).Select(path => new CheckedFile(
            path,
            [.. problems[path], .. Check([.. members[path].Select(member => new Workflow(member.Json))])]));
    }

    private static IEnumerable<Problem> Check(IReadOnlyList<Workflow> inOneFile) =>
        inOneFile.SelectMany((each, index) => Check(each, inOneFile.Count > 1 ? index : null));

    private static CheckedFile Check(string path)
    {
        try
        {
            return new(path, [.. Check(WorkflowFiles.ReadAll(path))]);
        }
        catch (WorkflowFormatException error)
        {
            return new(path, [Problem.Refusal(ProblemCode.Unreadable, error.Message.Replace($"{path}: ", ""))]);
        }
    }

    private static List<Problem> Check(Workflow workflow, int? indexInFile)
    {
        using var compiled = new CompiledWorkflow(workflow, LocalNodes.Catalog);
        var which = indexInFile is null ? "" : $"In workflow \"{workflow.Name ?? $"{indexInFile + 1}"}\": ";
        return [.. compiled.Problems.Select(problem => problem with { Message = which + problem.Message })];
    }

    private static void Write(Utf8JsonWriter writer, List<CheckedFile> files)
    {
        writer.WriteStartArray("files");
        foreach (var file in files)
        {
            writer.WriteStartObject();
            writer.WriteString("path", file.Path);
            writer.WriteBoolean("runnable", file.IsRunnable);
            writer.WriteStartArray("problems");
            foreach (var problem in file.Problems)
            {
                writer.WriteStartObject();
                writer.WriteString("severity", Name(problem.Severity));
                writer.WriteString("code", problem.Code);
                writer.WriteString("node", problem.Node);
                writer.WriteString("parameter", problem.Parameter);
                writer.WriteString("message", problem.Message);
                writer.WriteEndObject();
            }

            writer.WriteEndArray();
            writer.WriteEndObject();
        }

        writer.WriteEndArray();
    }

    private static void PrintForPeople(List<CheckedFile> files)
    {
        foreach (var file in files)
        {
            Console.WriteLine($"{file.Path}: {(file.IsRunnable ? "runnable" : "not runnable")}");
            foreach (var problem in file.Problems.OrderByDescending(problem => problem.Severity))
            {
                Console.WriteLine($"  {Name(problem.Severity)} {problem.Code}: {problem}");
            }
        }

        if (files.Count > 1)
        {
            Console.WriteLine($"\n{files.Count(file => file.IsRunnable)} of {files.Count} files are runnable.");
        }
    }

    private static string Name(Severity severity) => severity == Severity.Error ? "error" : "warning";

    private sealed record CheckedFile(string Path, IReadOnlyList<Problem> Problems)
    {
        public bool IsRunnable => !Problems.Any(problem => problem.PreventsRunning);
    }
}
