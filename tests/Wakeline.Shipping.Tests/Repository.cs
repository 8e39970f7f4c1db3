using System.Reflection;

namespace Wakeline.Shipping.Tests;

/// <summary>The checkout that these tests were built from.</summary>
internal static class Repository
{
    /// <summary>The project files of the product.</summary>
    public static IEnumerable<string> Projects =>
        Directory.GetDirectories(PathOf("src")).SelectMany(folder => Directory.GetFiles(folder, "*.csproj"));

    public static string PathOf(string file) => Path.GetFullPath(file, BuildProperty("RepositoryRoot"));

    public static string Read(string file) => File.ReadAllText(PathOf(file));

    public static string BuildProperty(string name) =>
        typeof(Repository).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
            .Single(one => one.Key == name).Value!;
}
