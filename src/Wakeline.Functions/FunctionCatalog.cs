using System.Collections.Frozen;
using System.Reflection;
using Microsoft.AspNetCore.Authorization;
using Microsoft.Azure.Functions.Worker;
using Microsoft.Azure.Functions.Worker.Extensions.Abstractions;

namespace Wakeline.Functions;

/// <summary>A method that is marked as a function, and what triggers it.</summary>
internal sealed record FunctionMethod(string Name, MethodInfo Method, TriggerBindingAttribute Trigger)
{
    /// <summary>Every function needs the API key unless it says otherwise.</summary>
    public bool NeedsKey { get; } = !Method.IsDefined(typeof(AllowAnonymousAttribute));
}

/// <summary>The app's functions, found from the same attributes that Azure's host goes by.</summary>
internal static class FunctionCatalog
{
    public static FrozenDictionary<string, FunctionMethod> ByName { get; } = (
        from type in typeof(FunctionCatalog).Assembly.GetTypes()
        from method in type.GetMethods()
        let function = method.GetCustomAttribute<FunctionAttribute>()
        where function is not null
        let trigger = method.GetParameters().SelectMany(one => one.GetCustomAttributes<TriggerBindingAttribute>())
        select new FunctionMethod(function.Name, method, trigger.Single()))
        .ToFrozenDictionary(function => function.Name);
}
