using System.Net;
using Wakeline.Cli.Bundles;
using Wakeline.Client;
using Wakeline.Core.Workflows;
using Wakeline.Nodes;
using Wakeline.Workflows.Compiling;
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
            var obstacles = activates ? await FindObstaclesAsync(members, client, cancel) : [];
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
    private static async Task<Dictionary<Member, List<string>>> FindObstaclesAsync(
        IReadOnlyList<Member> members, WakelineClient client, CancellationToken cancel)
    {
        var obstacles = new Dictionary<Member, List<string>>();
        foreach (var member in members)
        {
            List<string> reasons =
            [
                .. (await JudgeAsync(member, client, cancel)).Select(problem => problem.ToString()),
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

    /// <summary>Only the server knows which packages it has.</summary>
    private static async Task<IEnumerable<Problem>> JudgeAsync(
        Member member, WakelineClient client, CancellationToken cancel)
    {
        try
        {
            var found = await client.Workflows.FindObstaclesAsync(member.Json, cancel);
            return found.Select(each => Problem.Refusal(each.Code, each.Message, each.Node));
        }
        catch (WakelineException refusal) when (refusal.Status is HttpStatusCode.NotFound or HttpStatusCode.BadRequest)
        {
            // A server from before packages lacks the route. A bad file is better named by the deployment's refusal.
            return WorkflowVersion.FindObstacles(member.Json, BuiltInNodes.Catalog);
        }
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
