namespace Wakeline.Workflows;

/// <summary>The SDK as a whole: the public types of this assembly, and the formats of a package's files.</summary>
public static class NodeSdk
{
    /// <summary>
    /// The version that a package's <c>sdk</c> range must include. Its minor number rises with each addition.
    /// </summary>
    public static string Version => "1.0.0";
}
