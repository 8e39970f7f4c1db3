using System.CodeDom.Compiler;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace Wakeline.Shipping.Tests.Projects;

/// <summary>The other assemblies have a surface, which the build holds to their PublicAPI files.</summary>
public class SurfaceTests
{
    [Theory]
    [InlineData("Wakeline.Core")]
    [InlineData("Wakeline.Functions")]
    [InlineData("wakeline")]
    public void The_server_has_no_public_type_but_those_that_the_SDKs_generate(string assembly) =>
        Assert.DoesNotContain(
            Assembly.Load(assembly).GetExportedTypes(),
            type => type.FullName != "Program"
                && !type.IsDefined(typeof(CompilerGeneratedAttribute))
                && !type.IsDefined(typeof(GeneratedCodeAttribute)));
}
