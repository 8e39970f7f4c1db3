using Wakeline.Cli.Bundles;
using Wakeline.Cli.Workflows;
using Wakeline.Client;
using Wakeline.Core.Workflows;
using Wakeline.Workflows.Compiling;
using Wakeline.Workflows.Format;
using Command = System.CommandLine.Command;

namespace Wakeline.Cli.Remote;

/// <summary><c>wakeline deploy</c>.</summary>
internal static class DeployCommand
{
    public static Command Create()
    {
        var path = Inputs.Argument("PATH", "A workflow's file, or a folder of them.");
        var noActivate = Inputs.Option<bool>("--no-activate", null, "Save them, and leave what is active as it is.");
        var deploy = new Command("deploy", "Save and activate workflows, all or none.") { path, noActivate };
        return deploy.Shows(async (call, client, cancel) =>
        {
            var members = Read(call.GetRequiredValue(path));
            var activates = !call.GetValue(noActivate);
            var obstacles = activates ? FindObstacles(members) : [];
            var deployed = await client.Workflows.DeployAsync(
                members.Select(each => new WorkflowToDeploy(each.Json, activates && !obstacles.ContainsKey(each))),
                cancel);
            var outcomes = members.Zip(deployed, (member, done) => new Outcome(
                member.Path,
                done.Id,
                done.Name,
                done.VersionId,
                done.Active,
                done.Changed,
                obstacles.GetValueOrDefault(member) ?? [])).ToList();
            return new Shown(new { data = outcomes }, string.Join('\n', outcomes.Select(Describe)));
        });
    }

    private static IReadOnlyList<Member> Read(string path)
    {
        var bundle = path == "-"
            ? throw CliException.WrongCall("Standard input cannot be deployed. Name a file or a folder.")
            : Bundle.Read(path);
        var lines = bundle.Problems.Select(each => $"{each.Path}: {each.Problem.Code}: {each.Problem}");
        return bundle.Problems.Count == 0 ? bundle.Members : throw new CliException(
            string.Join('\n', lines.Append("Nothing was deployed.")),
            bundle.Problems.Any(each => each.Problem.Code == ProblemCode.Unreadable)
                ? ExitCode.WrongCall
                : ExitCode.Failed);
    }

    /// <summary>Why members are not to be activated. Children must come first.</summary>
    private static Dictionary<Member, List<string>> FindObstacles(IReadOnlyList<Member> members)
    {
        var obstacles = new Dictionary<Member, List<string>>();
        foreach (var member in members)
        {
            using var workflow = new CompiledWorkflow(new Workflow(member.Json), LocalNodes.Catalog);
            var version = new WorkflowVersion(Guid.Empty, member.Id, workflow, ServerOptions.Read(member.Json));
            List<string> reasons =
            [
                .. version.FindObstacles().Select(problem => problem.ToString()),
                .. member.Children.Where(obstacles.ContainsKey)
                    .Select(child => $"It calls \"{child.TemplateId}\", which cannot run."),
            ];
            if (reasons.Count > 0)
            {
                obstacles[member] = reasons;
            }
        }

        return obstacles;
    }

    private static string Describe(Outcome outcome)
    {
        var state = (outcome.Active, outcome.Problems.Count) switch
        {
            (true, 0) => "active",
            (false, 0) => "inactive",
            (true, _) => "not activated, so an earlier version stays active",
            (false, _) => "not activated",
        };
        var reasons = string.Concat(outcome.Problems.Select(reason => $"\n  {reason}"));
        return $"{outcome.Id} ({outcome.Name}): {(outcome.Changed ? "changed" : "unchanged")}, {state}{reasons}";
    }

    private sealed record Outcome(
        string Path, string Id, string Name, string VersionId, bool Active, bool Changed, List<string> Problems);
}
