using Wakeline.Core.Workflows;
using Wakeline.Workflows.Compiling;

namespace Wakeline.Cli.Bundles;

/// <summary>Workflows that are deployed together, with their placeholders resolved and the rules applied.</summary>
/// <param name="Members">Children come before the workflows that call them.</param>
/// <param name="Problems">What stops the bundle from being deployed, by file.</param>
internal sealed record Bundle(IReadOnlyList<Member> Members, IReadOnlyList<(string Path, Problem Problem)> Problems)
{
    public static Bundle Read(string path)
    {
        var files = new BundleFiles(path);
        var members = files.Members;
        var (byTemplateId, byId) = (members.ToLookup(each => each.TemplateId), members.ToLookup(each => each.Id));
        foreach (var member in members)
        {
            member.Link(byTemplateId, byId);
            if (byId[member.Id].Concat(byTemplateId[member.TemplateId]).FirstOrDefault(other => other != member)
                is { } twin)
            {
                member.Report(BundleRules.Duplicate, $"{twin.Path} has the same id or template id. Change one.");
            }
            else if (member.Id == TimerWorkflow.Id)
            {
                member.Report(BundleRules.Duplicate, $"\"{member.Id}\" is a built-in workflow's id. Use another.");
            }
        }

        if (files.HasManifest)
        {
            BundleRules.Apply(members);
        }

        var ordered = ChildrenFirst(members, files.HasManifest);
        return new(
            ordered,
            [.. files.Problems, .. members.SelectMany(each => each.Problems.Select(problem => (each.Path, problem)))]);
    }

    /// <summary>Plain files may recurse, as they could on the server that they were exported from.</summary>
    private static List<Member> ChildrenFirst(List<Member> members, bool hasManifest)
    {
        var (ordered, seen, trail) = (new List<Member>(), new HashSet<Member>(), new List<Member>());
        members.ForEach(Visit);
        return ordered;

        void Visit(Member member)
        {
            if (seen.Add(member))
            {
                trail.Add(member);
                member.Children.ForEach(Visit);
                trail.RemoveAt(trail.Count - 1);
                ordered.Add(member);
            }
            else if (trail.IndexOf(member) is >= 0 and var start
                && (hasManifest || trail[start..].Exists(each => each.HasPlaceholders)))
            {
                var cycle = string.Join(" → ", trail[start..].Append(member).Select(each => each.TemplateId));
                member.Report(BundleRules.Cycle, $"The calls form a cycle: {cycle}. Remove one of them.");
            }
        }
    }
}
