namespace Wakeline.Workflows.Packages;

/// <summary>The codes of a package's problems. Scripts rely on them, so they never change.</summary>
internal static class PackageCode
{
    public const string Unreadable = "unreadable";
    public const string TooLarge = "too_large";
    public const string InvalidManifest = "invalid_manifest";
    public const string IncompatibleSdk = "incompatible_sdk";
    public const string MissingFile = "missing_file";
    public const string InvalidAssembly = "invalid_assembly";
    public const string InvalidNode = "invalid_node";
    public const string DuplicatePackage = "duplicate_package";
    public const string TypeClash = "type_clash";
}
