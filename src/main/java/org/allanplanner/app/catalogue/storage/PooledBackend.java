package org.allanplanner.app.catalogue.storage;

import com.zaxxer.hikari.HikariDataSource;
import java.sql.SQLException;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;

/** The database that {@code spring.datasource.*} names. Its time-outs are short, so that an outage shows at once. */
final class PooledBackend implements Backend {
    private final HikariDataSource pool = new HikariDataSource();

    PooledBackend(String url, Binder settings) {
        pool.setPoolName("catalogue");
        pool.setJdbcUrl(url);
        settings.bind("spring.datasource.username", String.class).ifBound(pool::setUsername);
        settings.bind("spring.datasource.password", String.class).ifBound(pool::setPassword);
        pool.setMaximumPoolSize(4);
        pool.setMinimumIdle(0);
        pool.setConnectionTimeout(2000);
        pool.setValidationTimeout(1000);
        if (url.startsWith("jdbc:postgresql:")) {
            pool.addDataSourceProperty("connectTimeout", "3");
            pool.addDataSourceProperty("loginTimeout", "5");
            pool.addDataSourceProperty("socketTimeout", "10");
        }
        settings.bind("spring.datasource.hikari", Bindable.ofInstance(pool));
    }

    @Override
    public <T> T use(boolean writing, Work<T> work) throws SQLException {
        return work.apply(pool);
    }

    @Override
    public void close() {
        pool.close();
    }
}
