using System.Net;
using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Http;

namespace Hcf.Dashboard;

/// <summary>Decides who may read the dashboard. A request must have the token, or name a loopback host if there is no token.</summary>
internal sealed class Authentication(string? token)
{
    /// <summary>The status code and the reason if a request is refused, or null if it is allowed.</summary>
    public (int Code, string Reason)? Refusal(HttpContext http)
    {
        HttpRequest request = http.Request;
        if (!HttpMethods.IsGet(request.Method) && !HttpMethods.IsHead(request.Method))
        {
            http.Response.Headers.Allow = "GET, HEAD";
            return (StatusCodes.Status405MethodNotAllowed, "The dashboard is read-only.");
        }

        if (token is null)
        {
            // A web page could resolve its own host name to 127.0.0.1 (DNS rebinding), and would then be able to read the answers.
            string host = request.Host.Host;
            return host is "localhost" || (IPAddress.TryParse(host, out IPAddress? address) && IPAddress.IsLoopback(address))
                ? null
                : (StatusCodes.Status403Forbidden, "Without a token, the dashboard answers only requests to localhost or loopback.");
        }

        // Browsers share cookies between the ports of a host.
        string cookie = $"hcf-token-{http.Connection.LocalPort}";
        if (Matches(request.Query["token"]))
        {
            http.Response.Cookies.Append(cookie, token, new CookieOptions { HttpOnly = true, SameSite = SameSiteMode.Strict });
            return null;
        }

        string bearer = request.Headers.Authorization.ToString();
        if (request.Path == "/healthz" || Matches(request.Cookies[cookie])
            || (bearer.StartsWith("Bearer ", StringComparison.OrdinalIgnoreCase) && Matches(bearer["Bearer ".Length..])))
        {
            return null;
        }

        http.Response.Headers.WWWAuthenticate = "Bearer";
        return (StatusCodes.Status401Unauthorized, "This dashboard needs its token: add ?token=TOKEN, or send it as a bearer token.");
    }

    private bool Matches(string? given) =>
        CryptographicOperations.FixedTimeEquals(Encoding.UTF8.GetBytes(given ?? ""), Encoding.UTF8.GetBytes(token!));
}
