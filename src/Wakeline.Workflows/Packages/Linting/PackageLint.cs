namespace Wakeline.Workflows.Packages.Linting;

/// <summary>Everything that is wrong with a package, down to what only costs its users time.</summary>
internal static class PackageLint
{
    /// <summary>The errors come first. A package that was skipped has only the reason for that.</summary>
    public static IReadOnlyList<PackageProblem> Check(FoundPackage found, NodeCatalog all)
    {
        if (found.Loaded is not { } package)
        {
            return [found.Problem!];
        }

        IEnumerable<PackageProblem> problems =
        [
            .. Guarded(ManifestLint.Check(package)),
            .. new NodeLint(package.Catalog, all).Check(),
            .. Guarded(AssetLint.Check(package)),
            .. TranslationLint.Check(package.Assets.Phrasebook, package.Descriptions),
        ];
        return [.. problems.Distinct().OrderByDescending(problem => problem.Severity)];
    }

    private static List<PackageProblem> Guarded(IEnumerable<PackageProblem> lint)
    {
        var problems = new List<PackageProblem>();
        try
        {
            problems.AddRange(lint);
        }
        catch (PackageException failure)
        {
            problems.Add(failure.Problem);
        }

        return problems;
    }
}
