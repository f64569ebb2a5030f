package org.taktplc.bench;

import java.io.File;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.openqa.selenium.By;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;

/** The page's history of one variable, in a headless Chromium that can reach nothing but loopback. */
final class TrendView implements AutoCloseable {
    private static final List<String> FLAGS = List.of(
            "--headless",
            "--no-sandbox",
            "--no-proxy-server",
            "--window-size=1600,900",
            "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");

    /** The plot is drawn in one go, so the frame after its first segment shows all of it. */
    private static final String CHOOSE_A_DAY = """
            const [done] = arguments;
            const { lineTo } = Path2D.prototype;
            const start = performance.now();
            let segments = 0;
            const finish = () => {
              Path2D.prototype.lineTo = lineTo;
              done(`${segments} segments in ${Math.round(performance.now() - start)} ms`);
            };
            Path2D.prototype.lineTo = function (x, y) {
              if (segments++ === 0) requestAnimationFrame(() => requestAnimationFrame(finish));
              lineTo.call(this, x, y);
            };
            const length = document.querySelector("select[aria-label='Length']");
            length.value = 86400000;
            length.dispatchEvent(new Event("change"));
            """;

    private final ChromeDriver driver;

    TrendView() throws IOException, InterruptedException {
        driver = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(installed("chromedriver"))
                        .build(),
                new ChromeOptions().setBinary(installed("chromium")).addArguments(FLAGS));
    }

    void open(String address, String variable) {
        driver.manage().timeouts().implicitlyWait(Duration.ofSeconds(30));
        driver.get("http://" + address + "/#trends/history");
        driver.findElement(By.cssSelector("input[type='search']")).sendKeys(variable);
        driver.findElement(By.xpath("//button[.='+ " + variable + "']")).click();
        driver.findElement(By.cssSelector(".uplot canvas"));
    }

    /** Says how much was drawn, and how long after the choice it stood on the screen. */
    String drawADay() {
        return String.valueOf(driver.executeAsyncScript(CHOOSE_A_DAY));
    }

    @Override
    public void close() {
        driver.quit();
    }

    private static File installed(String program) throws IOException, InterruptedException {
        return new File(Tools.output(List.of("which", program)).strip());
    }
}
