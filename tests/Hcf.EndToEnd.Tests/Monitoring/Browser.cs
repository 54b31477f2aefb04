using System.Diagnostics;
using OpenQA.Selenium;
using OpenQA.Selenium.Chrome;
using OpenQA.Selenium.Firefox;

namespace Hcf.EndToEnd.Tests;

/// <summary>Headless Chromium or Firefox, which reaches only loopback. Making one skips the test where it is not installed.</summary>
internal sealed class Browser : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    private readonly WebDriver _driver;

    public Browser(bool isFirefox = false) => _driver = isFirefox ? StartFirefox() : StartChromium();

    public string Address => _driver.Url;

    /// <summary>The warnings and errors on Chromium's console since this was last read. A page may ask for a run that has gone.</summary>
    public string[] Complaints => _driver is FirefoxDriver ? [] :
    [
        .. _driver.Manage().Logs.GetLog(LogType.Browser).Where(entry => entry.Level >= LogLevel.Warning).Select(entry => entry.Message)
            .Where(message => !message.Contains("ERR_CONNECTION_REFUSED", StringComparison.Ordinal)),
    ];

    /// <summary>The id of the element that has the focus, or the number of its case.</summary>
    public string Focus => (string)Run("return document.activeElement.id || document.activeElement.dataset.case || ''")!;

    /// <summary>Whether the page is wider than the screen.</summary>
    public bool Overflows => (bool)_driver.ExecuteScript("const all = document.documentElement; return all.scrollWidth > all.clientWidth")!;

    /// <summary>The page's elements that reach beyond the screen's sides, or that hide some of their width.</summary>
    public string[] CutOff =>
    [
        .. ((IEnumerable<object>)_driver.ExecuteScript("""
            return [...document.querySelectorAll('main *:not(svg *, select, input)')].filter(each =>
              each.getBoundingClientRect().right > innerWidth || each.clientWidth > 0 && each.scrollWidth > each.clientWidth + 1
            ).map(each => each.outerHTML.slice(0, 200));
            """)!).Cast<string>(),
    ];

    /// <summary>The texts that reach beyond their figure.</summary>
    public string[] ClippedLabels =>
    [
        .. ((IEnumerable<object>)_driver.ExecuteScript("""
            return [...document.querySelectorAll('svg text')].filter(text => {
              const box = text.getBoundingClientRect(), room = text.ownerSVGElement.getBoundingClientRect();
              return text.textContent && (box.left < room.left || box.right > room.right || box.top < room.top || box.bottom > room.bottom);
            }).map(text => text.textContent);
            """)!).Cast<string>(),
    ];

    public void Open(string url, int width, int height = 1400)
    {
        if (_driver is ChromeDriver chromium)
        {
            chromium.ExecuteCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                new() { ["width"] = width, ["height"] = height, ["deviceScaleFactor"] = 1, ["mobile"] = false });
        }
        else
        {
            _driver.Manage().Window.Size = new(width, height);
        }

        _driver.Navigate().GoToUrl(url);
    }

    public void Reload() => _driver.Navigate().Refresh();

    public object? Run(string script) => _driver.ExecuteScript(script);

    /// <summary>Whether the first element that a selector finds is on the screen: its whole width, and this share of its height.</summary>
    public bool IsInView(string selector, double share = 1) => (bool)_driver.ExecuteScript(
        """
        const box = document.querySelector(arguments[0]).getBoundingClientRect();
        return box.width > 0 && box.left >= 0 && box.right <= innerWidth
          && box.top >= 0 && box.top + arguments[1] * box.height <= innerHeight;
        """,
        selector,
        share)!;

    /// <summary>Sends keys to the element that has the focus.</summary>
    public void Press(string keys) => _driver.SwitchTo().ActiveElement().SendKeys(keys);

    /// <summary>Prints on A4 paper. A page that is too wide is cut off, and not shrunk.</summary>
    public void Print(string path) => _driver
        .Print(new PrintOptions { PageDimensions = new() { Width = 21, Height = 29.7 }, ShrinkToFit = false }).SaveAsFile(path);

    /// <summary>The text, or an attribute, of all that a selector finds. It is read in one step, since the page keeps changing.</summary>
    public string[] Read(string selector, string? attribute = null) =>
    [
        .. ((IEnumerable<object>)_driver.ExecuteScript(
            "return [...document.querySelectorAll(arguments[0])].map(e => arguments[1] ? e.getAttribute(arguments[1]) : e.textContent)",
            selector,
            attribute)!).Cast<string>(),
    ];

    public void Choose(string menu, string value) => Click($"#{menu} option[value='{value}']");

    /// <summary>It is first moved from under the banner.</summary>
    public void Click(string selector)
    {
        IWebElement target = _driver.FindElement(By.CssSelector(selector));
        _driver.ExecuteScript("arguments[0].scrollIntoView({ block: 'center' })", target);
        target.Click();
    }

    /// <summary>Types over what a field holds.</summary>
    public void Type(string field, string text)
    {
        IWebElement input = _driver.FindElement(By.Id(field));
        input.SendKeys(Keys.Control + "a");
        input.SendKeys(Keys.Backspace + text);
    }

    public void WaitFor(string selector, string text) =>
        WaitUntil(() => Read(selector).Any(each => each.Contains(text, StringComparison.Ordinal)));

    public void WaitUntil(Func<bool> condition)
    {
        for (var waited = Stopwatch.StartNew(); !condition(); Thread.Sleep(200))
        {
            if (waited.Elapsed > Patience)
            {
                Assert.Fail($"The page never got there:\n{Read("main")[0]}\n{string.Join('\n', Complaints)}");
            }
        }
    }

    public void Dispose() => _driver.Dispose();

    private static ChromeDriver StartChromium()
    {
        ChromeOptions options = new() { BinaryLocation = ExternalTool.Find("chromium", "chromium") };
        options.AddArguments(
            "--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking", "--no-proxy-server",
            "--disable-component-update", "--disable-sync", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");
        options.AddArguments(Environment.IsPrivilegedProcess ? ["--no-sandbox"] : Array.Empty<string>());
        options.SetLoggingPreference(LogType.Browser, LogLevel.All);
        string driver = ExternalTool.Find("chromedriver", "chromium-driver");
        var service = ChromeDriverService.CreateDefaultService(Path.GetDirectoryName(driver), Path.GetFileName(driver));
        (service.HostName, service.InitializationTimeout) = ("127.0.0.1", Patience);
        return new ChromeDriver(service, options, Patience);
    }

    private static FirefoxDriver StartFirefox()
    {
        FirefoxOptions options = new() { BinaryLocation = ExternalTool.Find("firefox-esr", "firefox-esr") };
        options.AddArgument("--headless");
        options.SetPreference("network.dns.disabled", true);
        options.SetPreference("network.proxy.type", 0);
        string driver = ExternalTool.Find("geckodriver", "geckodriver of conda-forge");
        var service = FirefoxDriverService.CreateDefaultService(Path.GetDirectoryName(driver), Path.GetFileName(driver));
        (service.HostName, service.InitializationTimeout) = ("127.0.0.1", Patience);
        return new FirefoxDriver(service, options, Patience);
    }
}
