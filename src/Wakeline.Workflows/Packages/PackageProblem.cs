using Wakeline.Workflows.Compiling;

namespace Wakeline.Workflows.Packages;

/// <summary>Something that is wrong with a package.</summary>
/// <param name="Severity">An error keeps it from being packed.</param>
/// <param name="Code">One of <see cref="PackageCode"/>.</param>
/// <param name="File">The file at fault, by its path in the package, or null.</param>
/// <param name="Message">The cause and the remedy.</param>
internal sealed record PackageProblem(Severity Severity, string Code, string? File, string Message)
{
    /// <summary>The type of the node or credential that it is about, or null.</summary>
    public string? Type { get; init; }

    public static PackageProblem Error(string code, string? file, string message) =>
        new(Severity.Error, code, file, message);

    public static PackageProblem Warning(string code, string? file, string message) =>
        new(Severity.Warning, code, file, message);

    public override string ToString() => (File ?? Type) is { } place ? $"{place}: {Message}" : Message;
}
