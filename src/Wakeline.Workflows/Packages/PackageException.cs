namespace Wakeline.Workflows.Packages;

/// <summary>Why a package cannot be loaded.</summary>
/// <param name="code">One of <see cref="PackageCode"/>.</param>
/// <param name="file">The file at fault, by its path in the package, or null if it is the package as a whole.</param>
/// <param name="message">The cause and the remedy.</param>
internal sealed class PackageException(string code, string? file, string message) : Exception(message)
{
    public PackageProblem Problem { get; } = PackageProblem.Error(code, file, message);
}
