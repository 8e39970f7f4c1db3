using Wakeline.Workflows.Packages;
using Wakeline.Workflows.Packages.Linting;

namespace Wakeline.Core.NodeTypes;

/// <summary>How a package fared, as the API and <c>wakeline node check</c> tell it.</summary>
internal sealed record PackageReport(
    string Name,
    string? Version,
    string? Sdk,
    string? Description,
    string Path,
    bool Bundled,
    bool Loaded,
    IReadOnlyList<string> Nodes,
    IReadOnlyList<string> Locales,
    IReadOnlyList<PackageProblem> Problems)
{
    public static PackageReport Of(FoundPackage found, NodeLibrary library) => new(
        found.Name,
        found.Manifest?.Version.ToString(),
        found.Manifest?.Sdk,
        found.Manifest?.Description,
        found.Location,
        found.IsBundled,
        found.Loaded is not null,
        [.. found.Loaded?.Descriptions.Select(node => node.Type).Distinct() ?? []],
        [.. found.Loaded?.Assets.Phrasebook.Locales ?? []],
        PackageLint.Check(found, library.Catalog));
}
