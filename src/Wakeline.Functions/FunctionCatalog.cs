using System.Collections.Frozen;
using System.Reflection;
using Microsoft.AspNetCore.Authorization;
using Microsoft.Azure.Functions.Worker;
using Microsoft.Azure.Functions.Worker.Extensions.Abstractions;
using Wakeline.Core;
using Wakeline.Core.Keys;
using Wakeline.Functions.Http;

namespace Wakeline.Functions;

/// <summary>A method that is marked as a function, and what triggers it.</summary>
internal sealed record FunctionMethod(string Name, MethodInfo Method, TriggerBindingAttribute Trigger)
{
    /// <summary>Every function needs a key unless it says otherwise.</summary>
    public bool NeedsKey { get; } = !Method.IsDefined(typeof(AllowAnonymousAttribute));

    /// <summary>The keys that may call it. A function that names none is for admins.</summary>
    public KeyScope[] Scopes { get; } = [KeyScope.Admin, .. Method.GetCustomAttribute<AllowAttribute>()?.Scopes ?? []];

    public bool Allows(ApiKey key) => Array.IndexOf(Scopes, key.Scope) >= 0;

    /// <summary>Refuses a key of another scope. The subject is what the caller knows this function as.</summary>
    public void Require(ApiKey key, string subject)
    {
        if (!Allows(key))
        {
            var needed = string.Join(" or ", Scopes.Select(Json.Name));
            throw key.Forbidden($"has the scope {Json.Name(key.Scope)}, and {subject} needs {needed}.");
        }
    }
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
