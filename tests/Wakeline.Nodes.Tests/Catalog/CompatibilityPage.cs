using Wakeline.Workflows;

namespace Wakeline.Nodes.Tests.Catalog;

/// <summary>Writes docs/compatibility.md from the nodes' descriptions.</summary>
internal static class CompatibilityPage
{
    private const string Introduction = """
        # Compatibility with n8n

        The nodes that Wakeline runs, compared with n8n 2.41.1. Any other type or version is refused by name, as is
        whatever is listed here as not implemented: `wakeline check FILE` says whether a workflow is affected. Types
        are shown without their `n8n-nodes-base.` prefix. [Running workflows](workflows.md#differences-from-n8n) lists
        the differences that concern no single node.

        This page is generated from the nodes' descriptions. To bring it up to date:

        <!-- not run: it rewrites this page -->
        ```sh
        WAKELINE_UPDATE_DOCS=1 dotnet test tests/Wakeline.Nodes.Tests --filter CatalogTests
        ```

        | Node | Type | Versions | Group | What it does |
        |---|---|---|---|---|
        """;

    public static string Write(NodeCatalog catalog)
    {
        var types = catalog.Nodes
            .Select(node => node.Description)
            .OrderByDescending(description => description.Versions.Max())
            .GroupBy(description => description.Type, (_, descriptions) => descriptions.ToList())
            .OrderBy(versions => versions[0].Group)
            .ThenBy(versions => versions[0].DisplayName, StringComparer.Ordinal)
            .ToList();
        string[] lines =
            [Introduction, .. types.Select(WriteRow), "", "## Known differences", .. types.SelectMany(WriteNotes), ""];
        return string.Join('\n', lines);
    }

    private static string WriteRow(List<NodeDescription> type) =>
        $"| {type[0].DisplayName} | `{type[0].Type.Replace("n8n-nodes-base.", "")}` | {ListVersions(type)} "
        + $"| {type[0].Group} | {type[0].Summary} |";

    private static IEnumerable<string> WriteNotes(List<NodeDescription> type)
    {
        var notes = type
            .SelectMany(description => FindNotes(description).Distinct(), (description, note) => (description, note))
            .GroupBy(each => each.note, each => each.description)
            .Select(note => (note.Count() == type.Count ? "- " : $"- Version {ListVersions(note)}: ") + note.Key)
            .ToList();
        return notes.Count == 0 ? [] : ["", $"### {type[0].DisplayName}", "", .. notes];
    }

    private static IEnumerable<string> FindNotes(NodeDescription description) =>
    [
        .. description.Differences,
        .. FindGaps(description.Parameters, ""),
        .. description.Deprecation is { } advice ? [$"Deprecated. {advice}"] : Array.Empty<string>(),
    ];

    private static IEnumerable<string> FindGaps(IReadOnlyList<Parameter> parameters, string prefix) =>
        parameters.SelectMany(parameter => parameter.Gaps
            .Select(gap => $"Not implemented: `{prefix}{parameter.Name}`{ListValues(gap)}. {gap.Remedy}")
            .Concat(FindGaps(parameter.Fields, $"{prefix}{parameter.Name}.")));

    private static string ListValues(Gap gap) =>
        gap.Values.Count == 0 ? "" : $" set to `{string.Join("` or `", gap.Values.Select(Js.ToText))}`";

    private static string ListVersions(IEnumerable<NodeDescription> descriptions) =>
        string.Join(", ", descriptions.SelectMany(description => description.Versions).Order().Select(Js.Format));
}
