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
    public const string InvalidDescription = "invalid_description";
    public const string UnknownParameter = "unknown_parameter";
    public const string InvalidVersion = "invalid_version";
    public const string InvalidCredential = "invalid_credential";
    public const string InvalidIcon = "invalid_icon";
    public const string InvalidHelp = "invalid_help";
    public const string InvalidEditor = "invalid_editor";
    public const string Undocumented = "undocumented";
    public const string UnusedFile = "unused_file";
    public const string InvalidTranslation = "invalid_translation";
    public const string UnknownKey = "unknown_key";
    public const string BrokenPlaceholder = "broken_placeholder";
    public const string BrokenLink = "broken_link";
    public const string BuildFailed = "build_failed";
}
